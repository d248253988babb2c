"""Prometheus metrics, summed over all of a server's workers. Labels hold routes, never paths."""

import os

from prometheus_client import REGISTRY, CollectorRegistry, Counter, Histogram, generate_latest
from prometheus_client.multiprocess import MultiProcessCollector

REQUESTS = Histogram(
    "tithical_request_seconds",
    "Time taken to answer a request.",
    ["route", "status"],
    buckets=(0.001, 0.005, 0.025, 0.1, 0.25, 1, 5),
)
COMPUTED = Counter("tithical_computed", "Feeds and API answers computed afresh.")
STALE = Counter("tithical_stale", "Last good copies served in place of current ones.", ["cause"])
FAULTS = Counter("tithical_faults", "Failed calls to something the server relies on.", ["part"])


def exposition() -> bytes:
    if "PROMETHEUS_MULTIPROC_DIR" not in os.environ:
        return generate_latest(REGISTRY)
    registry = CollectorRegistry()
    MultiProcessCollector(registry)
    return generate_latest(registry)
