"""Start the web server: Streamlit's settings, the warm-up, and uvicorn."""

import gc
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, nullcontext, suppress
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any

import streamlit as st
import uvicorn
from starlette.middleware import Middleware
from streamlit import config

import problem_bank
from tutor import classroom, ui
from tutor.classroom.accounts import set_up_code
from tutor.server import (
    construction_routes,
    cookies,
    draft_routes,
    entry,
    frames,
    lti_routes,
    network,
    public_site,
    script_routes,
)
from tutor.store import StoreError, shared_database
from tutor.store.startup import close_shared_databases
from tutor.ui.theme import THEME

SCRIPT = Path(ui.__file__).with_name("main.py")
LARGEST_UPLOAD_MB = 10

SETTINGS: dict[str, Any] = {
    "browser.gatherUsageStats": False,
    "client.allowedOrigins": [],
    # A table's own CSV button would let a student's name reach a spreadsheet as a formula.
    "client.disableDataExport": True,
    "client.showErrorDetails": "none",
    "client.showErrorLinks": False,
    "client.toolbarMode": "viewer",
    "logger.level": "warning",
    "runner.magicEnabled": False,
    # A full collection after every rerun, and the file watcher, cost ten times what the rerun does.
    "runner.postScriptGC": False,
    "server.fileWatcherType": "none",
    "server.headless": True,
    "server.maxUploadSize": LARGEST_UPLOAD_MB,
    **THEME,
}
UVICORN: dict[str, Any] = {
    "ws": "websockets-sansio",
    "ws_per_message_deflate": False,
    "ws_ping_interval": 30,
    "ws_ping_timeout": 30,
    "backlog": network.BACKLOG,
    "log_level": "warning",
    "access_log": False,
    "timeout_graceful_shutdown": 5,
}


@dataclass(frozen=True)
class Launch:
    """How to serve. Only an app that ``is_shared`` may listen beyond loopback or answer to other host names."""

    host: str = "127.0.0.1"
    port: int | None = None
    open_browser: bool = True
    sign_in: bool = False
    public: bool = False

    @property
    def is_shared(self) -> bool:
        """Whether it tells its users apart, and keeps them all from the local learner's work."""
        return self.sign_in or self.public


def run(launch: Launch) -> None:
    """Serve until interrupted."""
    _check(launch)
    with network.listen(launch.host, launch.port) as listener:
        port = listener.getsockname()[1]
        app = st.App(SCRIPT, **_prepare(launch, port))
        # Straight from uvicorn: App.run leaves TCP_NODELAY off, which halves the reruns served in a second.
        with suppress(KeyboardInterrupt):
            uvicorn.Server(uvicorn.Config(app, **UVICORN)).run(sockets=[listener])


def under_streamlit_run() -> dict[str, Any]:
    """The arguments of ``st.App`` when Streamlit's own command has chosen the address and the port."""
    host = config.get_option("server.address") or "0.0.0.0"
    launch = Launch(
        host,
        open_browser=not st.get_option("server.headless"),
        sign_in=classroom.enabled(),
        public=classroom.is_public(),
    )
    try:
        _check(launch)
        return _prepare(launch, config.get_option("server.port"))
    except (network.CannotListen, StoreError) as error:
        raise SystemExit(f"Error: {error}") from None


def _check(launch: Launch) -> None:
    if not launch.is_shared and not network.is_loopback(launch.host):
        raise network.CannotListen(
            f"Without sign-in the app listens only on this computer, not on {launch.host!r}. "
            "To serve a class, use: settlement-tutor serve --classroom. For a public site, use --public."
        )


def _prepare(launch: Launch, port: int) -> dict[str, Any]:
    for name, value in {**SETTINGS, "server.address": launch.host, "server.port": port}.items():
        config.set_option(name, value)
    frames.configured()  # a bad setting stops the server here
    ways_in = [*cookies.ROUTES, *entry.routes()] if launch.sign_in else []
    network.raise_open_file_limit()
    _warm_up(launch)
    url = network.local_url(launch.host, port)
    if launch.sign_in:
        _introduce_classroom(launch.host)
    middleware = [Middleware(network.OwnPagesOnly, loopback_only=not launch.is_shared), Middleware(frames.Framing)]
    if launch.public:
        print("Anyone who can reach this server may practice as a guest.")
        middleware.append(Middleware(public_site.PublicSite, largest_upload=LARGEST_UPLOAD_MB * 2**20))

    @asynccontextmanager
    async def announce(_app: object) -> AsyncIterator[None]:
        print(f"Settlement Tutor is running at {url}\nPress Ctrl+C to stop.", flush=True)
        if launch.open_browser:
            # A text-mode browser does not return until it is closed.
            threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()
        if not launch.is_shared:  # while the browser loads the page
            threading.Thread(target=_draw_a_problem, daemon=True).start()
        with (
            public_site.removing_idle_guests() if launch.is_shared else nullcontext(),
            lti_routes.serving() if launch.sign_in else nullcontext(),
        ):
            yield
        close_shared_databases()

    return {
        "lifespan": announce,
        "routes": [
            *draft_routes.ROUTES,
            *construction_routes.ROUTES,
            *script_routes.ROUTES,
            *ways_in,
            *(lti_routes.ROUTES if launch.sign_in else []),
        ],
        "middleware": middleware,
    }


def _introduce_classroom(host: str) -> None:
    if not network.is_loopback(host):
        print("Passwords cross the network unencrypted unless an HTTPS proxy stands in front of this server.")
    if code := set_up_code(shared_database()):
        print(f"Set-up code: {code}\nEnter it in the app to create the first instructor's account.", flush=True)


def _warm_up(launch: Launch) -> None:
    """Load what every session needs, then spare the garbage collector from ever walking it again."""
    shared_database()
    for module in ("answering", "controls", "reveal"):
        import_module(f"tutor.ui.practice.{module}")
    if launch.sign_in:
        for module in ("account.sign_in", "classroom.student", "classroom.teaching"):
            import_module(f"tutor.ui.{module}")
    if launch.is_shared:  # or the first to arrive would hold up everyone for a second
        _draw_a_problem()
        for family in problem_bank.catalog():  # compiles its formulas
            problem_bank.draw(family.id)
    gc.freeze()
    # At the usual 700 it runs in the middle of reruns, and finds their objects still in use. A full collection stops a
    # lecture hall for over half a second, so let some garbage wait: this keeps them minutes apart there.
    gc.set_threshold(5000, 1, 300)


def _draw_a_problem() -> None:
    """The first draw loads sympy."""
    problem_bank.restore(problem_bank.draw(problem_bank.catalog()[0].id, lazy=True).snapshot())
