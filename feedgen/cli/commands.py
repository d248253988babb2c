"""The `tithical` command group."""

import io
import sys
from importlib import import_module
from typing import Any

import click

from feedgen.errors import InputError

_MODULES = {
    "ics": "ics",
    "day": "day",
    "days": "listings",
    "events": "listings",
    "periods": "listings",
    "convert": "convert",
    "places": "places",
}
"""Where each command is. Only the module of the one that runs is imported."""


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted({*_MODULES, *self.commands})

    def get_command(self, ctx: click.Context, name: str) -> click.Command | None:
        if name not in self.commands:
            # For an unknown name click offers the nearest of those loaded, so all are.
            for command in [name] if name in _MODULES else _MODULES:
                module = import_module(f"{__package__}.{_MODULES[command]}")
                self.add_command(getattr(module, command))
        return super().get_command(ctx, name)

    def invoke(self, ctx: click.Context) -> Any:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8")
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise
        except (InputError, OSError) as error:
            click.echo(f"Error: {error}", err=True)
            ctx.exit(2)


@click.group(cls=_Commands)
@click.version_option(package_name="tithical")
def main() -> None:
    """Hindu calendars that are right for your place."""
