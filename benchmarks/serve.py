"""Two other applications under the product's own gunicorn set-up."""

from datetime import datetime
from pathlib import Path

import click
from flask import Flask, Response

from server.process import runner
from server.process.scratch import scratch_folder


def bare(body: Path) -> Flask:
    """Returns a file's bytes, and does nothing else."""
    app, data = Flask(__name__), body.read_bytes()
    app.add_url_rule("/200", "full", lambda: Response(data, mimetype="text/calendar"))
    app.add_url_rule("/304", "unchanged", lambda: Response(status=304))
    return app


def with_clock(clock: Path) -> Flask:
    """Tithical, taking the time from a file so that a run can turn the month."""
    from server.app import create_app

    return create_app(now=lambda: datetime.fromisoformat(clock.read_text()))


@click.command()
@click.argument("kind", type=click.Choice(["bare", "clock"]))
@click.argument("file", type=Path)
@click.option("--port", type=int)
@click.option("--workers", type=int)
def main(kind: str, file: Path, port: int, workers: int) -> None:
    make = bare if kind == "bare" else with_clock
    with scratch_folder() as scratch:
        runner.run(lambda: make(file), "127.0.0.1", port, workers, scratch)


if __name__ == "__main__":
    main()
