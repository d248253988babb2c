"""One client asks for all it can at once; how much slower does that make everybody else?"""

import json
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from pathlib import Path
from statistics import median

import click

from tests.http_client import GZIP, call
from tests.processes import Node

_GREEDY, _OTHER = {"X-Forwarded-For": "192.0.2.1"}, {"X-Forwarded-For": "192.0.2.2"} | GZIP
_AT_ONCE, _IDLE_ROUNDS, _MOST_ROUNDS = 100, 10, 200

Times = dict[str, list[float]]


def _bystander(node: Node, towns: Iterator[int], goes_on: Callable[[int], bool]) -> Times:
    times: Times = {}
    for number in range(_MOST_ROUNDS):
        for kind, path in (
            ("a cached feed", "/feed.ics"),
            ("/healthz", "/healthz"),
            ("a new feed", f"/feed.ics?lat=20&lon={70 + next(towns) / 10}&tz=Asia/Kolkata"),
        ):
            began = time.perf_counter()
            if (status := call(node.port, path, _OTHER).status) != 200:
                raise click.ClickException(f"{kind} got {status}")
            times.setdefault(kind, []).append(time.perf_counter() - began)
        if not goes_on(number):
            break
        time.sleep(0.2)
    return times


def _decades(node: Node) -> list[Callable[[], int]]:
    def ask(year: int) -> Callable[[], int]:
        path = f"/api/v1/events?from={year}-01-01&to={year + 9}-12-31"
        return lambda: call(node.port, path, _GREEDY).status

    return [ask(1000 + 10 * number) for number in range(_AT_ONCE)]


def _birth_years(node: Node) -> list[Callable[[], int]]:
    dates = [{"name": "A", "kind": "birthday", "date": f"{1500 + n}-03-04"} for n in range(500)]
    body = json.dumps({"dates": dates}).encode()
    return [lambda: call(node.port, "/api/v1/subscriptions", _GREEDY, "POST", body).status] * 10


def _measure(title: str, requests: Callable[[Node], list[Callable[[], int]]]) -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        Node(Path(folder, "node"), {"TITHICAL_PROXIES": "1"}, workers=1) as node,
        ThreadPoolExecutor(_AT_ONCE) as pool,
    ):
        towns = count()
        idle = _bystander(node, towns, lambda number: number < _IDLE_ROUNDS)
        flood = [pool.submit(request) for request in requests(node)]
        time.sleep(0.1)
        busy = _bystander(node, towns, lambda _: not all(answer.done() for answer in flood))
        click.echo(f"{title}: {dict(Counter(answer.result() for answer in flood))}")
    for kind, times in busy.items():
        usual, now = median(idle[kind]), median(times)
        click.echo(
            f"  {kind:14}{now / usual:6.1f} × ({now * 1000:.0f} ms against {usual * 1000:.0f});"
            f" at worst {max(times) * 1000:.0f} ms"
        )


@click.command()
def main() -> None:
    _measure(f"{_AT_ONCE} requests for ten years of events", _decades)
    _measure("10 subscriptions with 500 birth years", _birth_years)


if __name__ == "__main__":
    main()
