import os
import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.prerequisites import require
from tests.processes import Node

MODULES = Path(__file__).with_name("node_modules")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]

# A first visit comes back to the page with the browser's zone.
_SETTLED = (
    """() => document.readyState === "complete" && !document.querySelector('[data-zone=""]')"""
)

expect.set_options(timeout=15_000)


@pytest.fixture(scope="package")
def browser():
    chromium = os.environ.get("CHROMIUM") or shutil.which("chromium")
    require(chromium and MODULES.is_dir(), "Chromium, and `npm install` in tests/browser")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET)


@pytest.fixture(scope="package")
def site(browser, tmp_path_factory):
    with Node(tmp_path_factory.mktemp("site") / "node", workers=1) as node:
        yield node.url


@pytest.fixture
def visit(browser, site):
    """Opens a page. A script error, or anything that the content policy blocks, fails the test."""
    contexts, problems = [], []

    def open_page(path, **settings):
        contexts.append(browser.new_context(base_url=site, **settings))
        page = contexts[-1].new_page()
        page.on("pageerror", problems.append)
        page.on(
            "console", lambda line: "Security Policy" in line.text and problems.append(line.text)
        )
        page.goto(path)
        if settings.get("java_script_enabled", True):
            page.wait_for_function(_SETTLED)
        return page

    open_page.problems = problems
    yield open_page
    for context in contexts:
        context.close()
    assert problems == []


@pytest.fixture
def temple(tmp_path):
    """Publishes HTML on a second origin, and gives its URL."""
    (tmp_path / "node_modules").symlink_to(MODULES)
    server = ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path)
    )
    threading.Thread(target=server.serve_forever, daemon=True).start()

    def publish(html):
        (tmp_path / "index.html").write_text(f"<!doctype html><meta charset=utf-8>{html}")
        return f"http://127.0.0.1:{server.server_port}/"

    yield publish
    server.shutdown()
    server.server_close()
