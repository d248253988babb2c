"""HTTP on loopback: a plain call, and a lean loop that costs far less than the server does."""

import http.client
import re
import socket
import time
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from itertools import cycle
from typing import NamedTuple

GZIP = {"Accept-Encoding": "gzip"}

_LENGTH = re.compile(rb"\r\nContent-Length: (\d+)")


class Reply(NamedTuple):
    status: int
    headers: http.client.HTTPMessage
    body: bytes


def call(
    port: int,
    path: str,
    headers: Mapping[str, str] | None = None,
    method: str = "GET",
    body: bytes | None = None,
) -> Reply:
    with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=120)) as connection:
        connection.request(method, path, body, dict(headers or {}))
        response = connection.getresponse()
        return Reply(response.status, response.headers, response.read())


def requests_per_second(
    port: int, paths: Sequence[str], headers: Mapping[str, str], status: int, seconds: float = 1.0
) -> float:
    """Over four kept-alive connections, going round the paths."""
    extra = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
    requests = cycle(
        [f"GET {path} HTTP/1.1\r\nHost: localhost\r\n{extra}\r\n".encode() for path in paths]
    )
    deadline = time.perf_counter() + seconds

    def loop(_: int) -> int:
        count = 0
        with socket.create_connection(("127.0.0.1", port), 30) as connection:
            while time.perf_counter() < deadline:
                connection.sendall(next(requests))
                head, _end, body = connection.recv(1 << 20).partition(b"\r\n\r\n")
                if int(head[9:12]) != status:
                    raise RuntimeError(f"expected {status}, got {head!r}")
                length = _LENGTH.search(head)
                missing = int(length[1]) - len(body) if length and status == 200 else 0
                while missing > 0:
                    missing -= len(connection.recv(missing, socket.MSG_WAITALL)) or missing
                count += 1
        return count

    with ThreadPoolExecutor(4) as pool:
        return sum(pool.map(loop, range(4))) / seconds
