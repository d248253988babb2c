import gc
import os
from functools import cache
from unittest import mock

import pytest
from hypothesis import settings

from feedgen.sky import swiss
from tests.paths import ROOT

# The place index is built once, here, and nothing of the developer's own set-up is used.
for name in [name for name in os.environ if name.startswith("TITHICAL_")]:
    del os.environ[name]
os.environ["TITHICAL_DATA_DIR"] = str(ROOT / "build" / "test-data")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")


def pytest_configure(config):
    config.addinivalue_line("markers", "exhaustive: a sweep of which `make test` runs a sample")


def pytest_collection_modifyitems(items):
    """The longest tests start first, so that the other workers do not end by waiting for them."""
    items.sort(key=lambda item: not item.get_closest_marker("exhaustive"))


def pytest_collection_finish():
    """As in a server's worker: left alone, the collector keeps rescanning every module and sky."""
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture(scope="session", autouse=True)
def remembered_sky():
    """The product keeps a few dozen years, and many tests cross the same two centuries."""
    with mock.patch.object(swiss, "positions", cache(swiss.positions)):
        yield
