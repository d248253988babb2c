"""A public calendar, and the pages of its read link."""

from tests.server.subscribing import change, subscribe

PUJA = {"name": "Puja", "kind": "event", "date": "2026-12-20", "time": "18:30"}
READ_PAGES = (
    "", "?day=2026-12-20", "/print", "/embed", "/embed?view=today", "/embed?view=month",
    "/embedding", "/embedding/code",
)  # fmt: skip


def temple(client, dates=(PUJA,), title="Ganesha Temple", **options):
    return change(client, subscribe(client, dates, **options), title=title, public=True)
