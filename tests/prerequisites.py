"""Programs that a machine may lack."""

import os

import pytest


def require(present, what):
    """Skips for want of something that only .ci/run is sure to have installed."""
    if not present:
        (pytest.fail if os.environ.get("REQUIRE_SERVICES") else pytest.skip)(f"needs {what}")
