"""`tithical places`."""

import click

from feedgen.cli import flags, output
from feedgen.places import search, suggestions
from feedgen.rows import place_row


@click.command()
@click.argument("query", nargs=-1, required=True)
@flags.format_flag("table", "csv", "json")
def places(query: tuple[str, ...], form: str) -> None:
    """Search for a town, a state or a postal code. Any id or full name shown works as --place."""
    typed = " ".join(query)
    offers = suggestions.suggest(typed)
    if not offers:
        taken = search.find(typed)
        offers = [suggestions.Offer(taken, taken.name)]
    if form != "table":
        output.write_rows(form, [place_row(place, label) for place, label in offers])
        return
    table = [
        [str(place.id or ""), label, str(place.lat), str(place.lon), place.tz]
        for place, label in offers
    ]
    output.write_table("", [["Id", "Name", "Lat", "Lon", "Zone"], *table])
