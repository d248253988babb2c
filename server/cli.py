"""Adds the server's commands to the `tithical` group.

Each imports what it needs when it runs, so that `tithical day` does not wait for Flask.
"""

import os
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

from feedgen.cli.commands import main

if TYPE_CHECKING:
    from server.store.database import Database

__all__ = ["main"]


@contextmanager
def _database() -> Iterator["Database"]:
    from server.settings import Settings
    from server.store.database import Database, StoreError, url_of

    try:
        with closing(Database(url_of(Settings.from_environment()))) as database:
            yield database
    except StoreError as error:
        raise click.ClickException(str(error)) from error


@main.command()
@click.option("--host", default="127.0.0.1", show_default=True)
@click.option("--port", default=8000, show_default=True, type=click.IntRange(0, 65535))
@click.option(
    "--workers",
    default=min(os.cpu_count() or 2, 8),
    envvar="TITHICAL_WORKERS",
    type=click.IntRange(1, 256),
    help="Worker processes; by default one for each core, up to 8.",
)
def serve(host: str, port: int, workers: int) -> None:
    """Serve feeds, the site and the API under gunicorn."""
    if sys.platform == "win32":
        raise click.ClickException(
            "the server runs on Linux and macOS. On Windows, run it in WSL or Docker;"
            " the other commands need no server"
        )
    from server.process.scratch import scratch_folder

    with scratch_folder() as scratch:
        from feedgen.observances.catalogue import catalogue
        from feedgen.places import index
        from server.app import create_app
        from server.process import runner
        from server.store.database import NewerFormatError, StoreError

        with _database() as database:
            try:
                database.prepare()
            except NewerFormatError:
                raise
            except StoreError as error:
                click.echo(f"Warning: {error}. Serving what needs no database.", err=True)
        if not index.path().exists():
            click.echo("Building the place index, once.", err=True)
        index.ensure()
        catalogue()
        runner.run(create_app, host, port, workers, scratch)


@main.command()
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--overwrite", is_flag=True, help="Replace FILE even if another database made it.")
def backup(file: Path, overwrite: bool) -> None:
    """Copy every subscription into FILE, even while the server runs."""
    from server.store.backup import back_up

    with _database() as database:
        count = back_up(database, file, overwrite=overwrite)
        click.echo(f"Backed up {count} subscriptions from {database.name} to {file}.")


@main.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--overwrite", is_flag=True, help="Discard the subscriptions that are there now.")
def restore(file: Path, overwrite: bool) -> None:
    """Load a backup into the configured database, SQLite or PostgreSQL.

    What that database knows to have been deleted or replaced since stays so.
    """
    from server.store import backup

    with _database() as database:
        count = backup.restore(file, database, overwrite=overwrite)
        click.echo(f"Restored {count} subscriptions into {database.name}.")
