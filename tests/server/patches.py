"""Patches that count a worker's computations, or break what it depends on."""

from contextlib import contextmanager
from unittest import mock

from feedgen.feed import Feed


def counting():
    """Counts the rolling feeds computed."""
    return mock.patch.object(Feed, "assembled", autospec=True, side_effect=Feed.assembled)


def broken_generator():
    return mock.patch.object(Feed, "assembled", side_effect=RuntimeError("broken"))


@contextmanager
def broken_database():
    with mock.patch("server.store.readers.Readers.rows", side_effect=OSError("broken")):
        yield
