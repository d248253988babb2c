"""Prometheus metrics, summed over all of a server's workers. Labels hold routes, never paths."""

import os
import time
from functools import cache

from prometheus_client import REGISTRY, CollectorRegistry, Counter, Histogram, generate_latest
from prometheus_client.multiprocess import MultiProcessCollector

from server.monitoring import logs

REQUESTS = Histogram(
    "tithical_request_seconds",
    "Time taken to answer a request.",
    ["route", "status"],
    buckets=(0.001, 0.005, 0.025, 0.1, 0.25, 1, 5),
)
COMPUTED = Counter("tithical_computed", "Feeds and API answers computed afresh.")
STALE = Counter("tithical_stale", "Last good copies served in place of current ones.", ["cause"])
FAULTS = Counter("tithical_faults", "Failed calls to something the server relies on.", ["part"])


_requests_to = cache(REQUESTS.labels)


def record_request(method: str, route: str, status: int, began: float) -> None:
    seconds = time.perf_counter() - began
    _requests_to(route, status).observe(seconds)
    logs.request(method, route, status, seconds)


def exposition() -> bytes:
    if "PROMETHEUS_MULTIPROC_DIR" not in os.environ:
        return generate_latest(REGISTRY)
    registry = CollectorRegistry()
    MultiProcessCollector(registry)
    return generate_latest(registry)
