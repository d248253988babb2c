"""Made-up subscribers in real towns."""

import random
import secrets
import sqlite3
from contextlib import closing
from dataclasses import replace

from feedgen.family.dates import FamilyDate, parse_family_date
from feedgen.options import FAMILY_KINDS, Options, parse
from feedgen.places import index, search
from feedgen.places.place import Place
from server.store.database import Database
from server.store.editions import first_edition
from server.store.schema import subscriptions
from server.store.subscriptions import Subscription

CALENDARS = ("hindi", "tamil", "gujarati", "telugu", "bengali", "marathi", "malayalam")


def towns(count: int) -> list[Place]:
    with closing(sqlite3.connect(index.ensure())) as db:
        ids = db.execute("SELECT id FROM towns ORDER BY people DESC LIMIT ?", [count]).fetchall()
    return [search.find(str(town)) for (town,) in ids]


def family(count: int, options: Options, chance: random.Random) -> list[FamilyDate]:
    def relative(number: int) -> dict[str, str]:
        day = f"{chance.randint(1940, 2020)}-{chance.randint(1, 12)}-{chance.randint(1, 28)}"
        kind = chance.choice(FAMILY_KINDS)
        return {"name": f"Relative {number}", "kind": kind, "date": day, "time": "06:30"}

    return [parse_family_date(relative(number), options) for number in range(count)]


def populate(url: str, count: int, places: list[Place], with_dates: float) -> list[Subscription]:
    """Stores subscriptions directly. A share of them has three family dates each."""
    chance = random.Random(1)
    bases = [parse({"calendar": calendar}) for calendar in CALENDARS]
    choices = [replace(chance.choice(bases), place=place) for place in places]
    made = []
    for _ in range(count):
        options = chance.choice(choices)
        feed = first_edition(options, family(3 * (chance.random() < with_dates), options, chance))
        made.append(Subscription(secrets.token_urlsafe(24), secrets.token_hex(8), feed))
    with closing(Database(url)) as database, database.writing() as connection:
        connection.execute(subscriptions.insert(), [subscription.row() for subscription in made])
    return made
