"""Fixtures for every test: a data folder of its own, app servers, and Chromium."""

import os
import shutil
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.harness import FROM_CHECKOUT, Server, free_port

pytest_plugins = ["tests.installing", "tests.tutor.store.fixtures"]

BROWSER_NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome", "msedge"]
BROWSER_PLACES = [
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
]
BROWSER_PATIENCE = 60_000  # milliseconds
MAIN = sys.modules["__main__"]


def pytest_itemcollected(item):
    if "browser" in item.fixturenames:
        item.add_marker(pytest.mark.browser)
        item.add_marker(pytest.mark.slow)


def _fail_skip_in_ci(report):
    if report.skipped and not hasattr(report, "wasxfail") and os.environ.get("CI", "").lower() in ("true", "1"):
        report.outcome = "failed"
        report.longrepr = f"Nothing may be skipped in CI. {report.longrepr[-1]}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _fail_skip_in_ci((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _fail_skip_in_ci((yield))


@pytest.fixture(scope="session", autouse=True)
def _away_from_real_data(tmp_path_factory):
    """Covers fixtures that are shared by several tests, and so are made before ``home``."""
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith("SETTLEMENT_TUTOR_")]:
            patch.delenv(name)
        patch.setenv("SETTLEMENT_TUTOR_HOME", str(tmp_path_factory.mktemp("home")))
        yield


@pytest.fixture(autouse=True)
def _own_main_module():
    """AppTest leaves its script as ``__main__``, which any process that multiprocessing starts would then run."""
    yield
    sys.modules["__main__"] = MAIN


@pytest.fixture(autouse=True)
def home(tmp_path_factory, monkeypatch):
    """This test's data folder. It does not exist until something is saved."""
    folder = tmp_path_factory.getbasetemp() / "homes" / os.urandom(6).hex()
    folder.parent.mkdir(exist_ok=True)
    monkeypatch.setenv("SETTLEMENT_TUTOR_HOME", str(folder))
    return folder


@pytest.fixture
def start_server(home):
    """``start_server("--classroom")`` runs ``settlement-tutor serve`` with those flags until the test ends."""
    servers = []

    def start(*flags, program=FROM_CHECKOUT, command="serve", env=None):
        port = free_port()
        servers.append(Server([*program, command, "--no-browser", "--port", port, *flags], port, home, env))
        return servers[-1].start()

    yield start
    for server in servers:
        server.kill()
        print(server.output)  # pytest shows this when the test has failed


@pytest.fixture
def server(start_server):
    return start_server()


@pytest.fixture(scope="module")
def browser():
    """Lasts one module, because Playwright holds the thread's event loop while it runs."""
    with sync_playwright() as playwright:
        found = [*map(shutil.which, BROWSER_NAMES), *BROWSER_PLACES, playwright.chromium.executable_path]
        path = next((path for path in found if path and Path(path).is_file()), None)
        if path is None:
            pytest.skip("No Chromium, Chrome or Edge was found. To get one: uv run playwright install chromium")
        expect.set_options(timeout=BROWSER_PATIENCE)
        yield playwright.chromium.launch(executable_path=path, args=["--disable-gpu", "--disable-quic"])


@pytest.fixture
def new_page(browser):
    """Each call is another person: a page with its own cookies and storage."""
    contexts = []

    def make(width=1280, height=900, dark=False, **options):
        viewport = {"width": width, "height": height}
        contexts.append(browser.new_context(viewport=viewport, color_scheme="dark" if dark else "light", **options))
        contexts[-1].set_default_timeout(BROWSER_PATIENCE)
        return contexts[-1].new_page()

    yield make
    for context in contexts:
        context.close()


@pytest.fixture
def page(new_page):
    return new_page()
