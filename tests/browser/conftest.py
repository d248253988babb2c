import os
import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.prerequisites import require
from tests.processes import Node

MODULES = Path(__file__).with_name("node_modules")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
# These halve the cost of a window and of a page: no software GPU, no spare renderer, none of the
# browser's own controls drawn as web pages, and no new frame for each navigation.
SPARING = [
    "--disable-gpu",
    "--disable-gpu-rasterization",
    "--disable-software-rasterizer",
    "--disable-smooth-scrolling",
    "--disable-features=SpareRendererForSitePerProcess,RenderDocument,PaintHolding,"
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,WebUIReloadButton,InitialWebUI,"
    "PreloadTopChromeWebUI,Translate,OptimizationHints,MediaRouter,HttpsUpgrades",
]
DESKTOP = {"width": 1280, "height": 720}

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
        yield playwright.chromium.launch(executable_path=chromium, args=[*QUIET, *SPARING])


@pytest.fixture(scope="package")
def site(browser, tmp_path_factory):
    with Node(tmp_path_factory.mktemp("site") / "node", workers=1) as node:
        yield node.url


@pytest.fixture(scope="package")
def idle_pages():
    """By their settings. A new window costs as much as several pages, so tests hand them on."""
    return {}


@pytest.fixture
def visit(browser, site, idle_pages):
    """Opens a page. A script error, or anything that the content policy blocks, fails the test."""
    opened, problems = [], []

    def note_error(error):
        problems.append(error)

    def note_line(line):
        if "Security Policy" in line.text:
            problems.append(line.text)

    def open_page(path, viewport=DESKTOP, color_scheme="light", **settings):
        page = idle_pages.pop(str(settings), None) or browser.new_page(base_url=site, **settings)
        opened.append((str(settings), page))
        page.context.clear_cookies()
        page.set_viewport_size(viewport)
        page.emulate_media(media="null", color_scheme=color_scheme)
        page.on("pageerror", note_error)
        page.on("console", note_line)
        page.goto(path)
        if settings.get("java_script_enabled", True):
            page.wait_for_function(_SETTLED)
        return page

    open_page.problems = problems
    yield open_page
    for settings, page in opened:
        page.remove_listener("pageerror", note_error)
        page.remove_listener("console", note_line)
        if idle_pages.setdefault(settings, page) is not page:
            page.close()
    assert problems == []


@pytest.fixture(scope="package")
def kovil(browser, site):
    """The paths of a Tamil temple's calendar."""
    options = {"place": "Chennai", "calendar": "tamil", "lang": "ta", "festivals": "own"}
    dates = [
        {"kind": "event", "name": "சத்யநாராயண பூஜை", "tithi": 15, "time": "18:30"},
        {"kind": "event", "name": "வருஷாபிஷேகம்", "nakshatra": "Shravana", "days": 3},
        {"kind": "birthday", "name": "அம்மா", "masa": 8, "tithi": 4},
    ]
    body = {"title": "அருள்மிகு கபாலீஸ்வரர் திருக்கோயில்", "public": True, "dates": dates}
    with browser.new_context(base_url=site) as context:
        made = context.request.post("/api/v1/subscriptions", data=body | {"options": options})
        return {name: urlsplit(made.json()[f"{name}_url"]).path for name in ("page", "edit")}


@pytest.fixture
def elsewhere(tmp_path):
    """Publishes HTML on a second origin, and gives its URL."""
    (tmp_path / "node_modules").symlink_to(MODULES)
    server = ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path)
    )
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()

    def publish(html):
        (tmp_path / "index.html").write_text(f"<!doctype html><meta charset=utf-8>{html}")
        return f"http://127.0.0.1:{server.server_port}/"

    yield publish
    server.shutdown()
    server.server_close()
