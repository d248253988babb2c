"""Runs the manual's `console` examples against a real server. `…` stands for any output."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.paths import ROOT
from tests.prerequisites import require
from tests.processes import Node

PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/*.md"))]
EXAMPLES = [
    pytest.param(block, id=f"{page.stem}-{number}")
    for page in PAGES
    for number, block in enumerate(re.findall("```console\n(.*?)```", page.read_text(), re.S))
]


@pytest.fixture(scope="module")
def node(tmp_path_factory):
    with Node(tmp_path_factory.mktemp("manual") / "node", workers=1) as running:
        yield running


@pytest.mark.parametrize("block", EXAMPLES)
def test_an_example_gives_the_output_shown(block, node, tmp_path):
    require(shutil.which("curl"), "curl")
    commands = re.findall(r"^\$ (.*)", block, re.M)
    script = "\n".join(commands).replace("localhost:8000", node.url)
    env = os.environ | {
        "PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}",
        "no_proxy": "*",
    }
    done = subprocess.run(
        ["bash", "-ec", script], cwd=tmp_path, env=env, capture_output=True, text=True
    )
    shown = re.sub(r"\s", "", re.sub(r"^\$ .*", "", block, flags=re.M))
    assert done.returncode == 0, done.stderr
    assert re.fullmatch(
        ".*?".join(map(re.escape, shown.split("…"))), re.sub(r"\s", "", done.stdout)
    ), done.stdout


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_within_the_manual_lead_somewhere(page):
    for target, heading in re.findall(r"\]\((?!https?:)([^)#]+)(?:#([^)]+))?\)", page.read_text()):
        assert (page.parent / target).exists()
        if heading:
            assert f"# {heading.replace('-', ' ')}\n" in (page.parent / target).read_text().lower()
