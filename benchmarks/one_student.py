"""What one student waits for: the app to start, and a verdict."""

import asyncio
import compileall
import shutil
import subprocess
import sys
import sysconfig
import time
from contextlib import ExitStack

from playwright.sync_api import sync_playwright

from benchmarks.load import hall, servers
from benchmarks.load.students import Log, Practicing
from benchmarks.load.tab import Tab, WrongPage
from benchmarks.rows import Row, Sizes, median_ms, p95_ms
from tests.harness import ROOT, Server, free_port

ACTIONS = 400
LAUNCHES = 5
VISITS = 9
_USABLE = "document.querySelector('.tutor-text') && document.querySelector('[data-testid=stForm] input')"
_PAGES = {
    "a cross-section": ("nc-footing-1s", _USABLE),
    "a plot": ("curve-settlement-1s", f"{_USABLE} && document.querySelector('.tutor-plot .scatterlayer path')"),
    "a construction": ("preconsolidation-2s", f"{_USABLE} && document.querySelector('[data-line]')"),
}
_PAUSE = 0.01  # Streamlit rests for 5 ms after it sends, which no student is quick enough to meet


def submitting(_: Sizes) -> Row:
    with ExitStack() as stack:
        folder = stack.enter_context(servers.scratch())
        school, classroom = stack.enter_context(servers.classroom(1))
        alone = stack.enter_context(servers.running(servers.app(folder / "home")))
        port = free_port()
        command = [sys.executable, "-m", "benchmarks.load.bare_form", port]
        form = Tab(stack.enter_context(servers.running(Server(command, port, folder / "home", cwd=ROOT))).url)
        students = [
            Practicing(Tab(alone.url), "alone", Log()),
            *hall.seated(school, classroom.url, Log(), practicing=0),
        ]
        bare = median_ms(asyncio.run(_by_turns(form, students)))
    ours, assigned = (student.log.seconds["check"] for student in students)
    ratio = median_ms(ours) / bare
    return Row(
        "Submit to feedback, database write included",
        "at most 2 times a bare tuned Streamlit form",
        f"{ratio:.2f} times: median {median_ms(ours):.1f} ms against {bare:.1f} ms",
        ratio <= 2,
        (
            f"p95 {p95_ms(ours):.1f} ms over {len(ours)} checks in practice",
            f"in a timed assignment, which also redraws the score, median {median_ms(assigned):.1f} ms",
        ),
    )


async def _by_turns(form: Tab, students: list) -> list[float]:
    """Everything meets the same state of the machine. The assignment is soon finished, so it takes fewer turns."""
    seconds = []
    practicing, assigned = students
    for arrival in (form.open(), practicing.arrive(), assigned.arrive()):
        await arrival
    for turn in range(ACTIONS):
        form.set(form.widget("settlement"), string_value=f"{turn} mm")
        await asyncio.sleep(_PAUSE)
        seconds.append(await form.click("Check"))
        if f"You typed {turn} mm" not in form.text():
            raise WrongPage("The bare form did not answer.")
        await practicing.act(pause=_PAUSE)
        if turn % 20 == 0:
            await assigned.act(pause=_PAUSE)
    for tab in (form, practicing.tab, assigned.tab):
        await tab.close()
    return seconds


def launching(_: Sizes) -> Row:
    """Each time with an empty data folder and an empty browser cache. The browser is already open."""
    for folder in (ROOT / "tutor", ROOT / "problem_bank", sysconfig.get_path("purelib")):  # as pip does
        compileall.compile_dir(folder, quiet=2, workers=0)
    seconds = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(**_chromium())
        for _turn in range(LAUNCHES):
            with servers.scratch() as folder, browser.new_context() as context:
                seconds.append(_launch(servers.app(folder / "home"), context.new_page()))
    listening, shown = zip(*seconds, strict=True)
    return Row(
        "Launch to first problem on screen",
        "under 5 s",
        f"median {median_ms(shown) / 1e3:.1f} s, slowest of {LAUNCHES} {max(shown):.1f} s",
        max(shown) < 5,
        (f"the browser is sent to the app after {median_ms(listening) / 1e3:.1f} s",),
    )


def plotting(_: Sizes) -> Row:
    """A full load of each page in turn. The first two rounds fill the browser's caches, and are not counted."""
    seconds = {name: [] for name in _PAGES}
    with ExitStack() as stack:
        folder, playwright = stack.enter_context(servers.scratch()), stack.enter_context(sync_playwright())
        server = stack.enter_context(servers.running(servers.app(folder / "home")))
        # A private window has no cache on disk, which a student's browser has.
        profile = stack.enter_context(playwright.chromium.launch_persistent_context(folder / "browser", **_chromium()))
        page = profile.new_page()
        for seed in range(2 + VISITS):
            for name, (family, usable) in _PAGES.items():
                page.goto("about:blank")
                start = time.perf_counter()
                page.goto(f"{server.url}/?code={family}-{seed}", wait_until="commit")
                page.wait_for_function(usable)
                seconds[name].append(time.perf_counter() - start)
                page.wait_for_timeout(300)
    medians = {name: median_ms(each[2:]) for name, each in seconds.items()}
    without, *others = medians.values()
    return Row(
        "A practice page with a plot is usable, once cached",
        "within 1.5 times the time of one without",
        " and ".join(f"{each / without:.2f}" for each in others) + " times",
        max(others) <= 1.5 * without,
        tuple(f"with {name}, median {each:.0f} ms" for name, each in medians.items()),
    )


def _chromium() -> dict:
    names = ["chromium", "chromium-browser", "google-chrome", "chromium-headless-shell"]  # .ci/run installs the last
    found = next(filter(None, map(shutil.which, names)), None)
    return {"executable_path": found, "args": ["--disable-gpu", "--disable-quic"]}


def _launch(server: Server, page) -> tuple[float, float]:
    start = time.perf_counter()
    with subprocess.Popen(server.command, env=server.env, stdout=subprocess.PIPE) as process:
        try:
            process.stdout.readline()  # the app opens the browser as it prints this
            listening = time.perf_counter() - start
            page.goto(server.url, wait_until="commit")
            page.wait_for_function(_USABLE)
            return listening, time.perf_counter() - start
        finally:
            process.kill()
