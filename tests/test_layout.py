"""The tests' folders bear the packages' names, and must never be taken for them."""

from pathlib import Path

import pytest

import feedgen
import server
from tests.paths import ROOT

TESTS = ROOT / "tests"


@pytest.mark.parametrize("package", [feedgen, server], ids=lambda package: package.__name__)
def test_the_package_under_test_is_the_checkouts(package):
    assert Path(package.__file__).resolve() == ROOT.resolve() / package.__name__ / "__init__.py"


@pytest.mark.parametrize("name", ["feedgen", "server"])
def test_no_folder_of_tests_is_a_regular_package(name):
    """Python prefers a regular package to a bare folder, whichever comes first on its path."""
    assert list((TESTS / name).rglob("__init__.py")) == []


@pytest.mark.parametrize("name", ["feedgen", "server"])
def test_each_folder_of_tests_has_its_package(name):
    folders = {path.parent.relative_to(TESTS) for path in (TESTS / name).rglob("test_*.py")}
    assert [folder for folder in folders if not (ROOT / folder / "__init__.py").exists()] == []
