"""Problems as the text that is stored, and back. Those in use stay solved, as they are read at every click."""

import json
from functools import lru_cache

import problem_bank
from problem_bank import Problem
from problem_bank.families.registry import require_installed
from tutor.grading.stored_keys import with_present_keys

IN_USE = 800  # about 0.2 MB each, and twice as many as the students that one process can serve


def stored(problem: Problem) -> str:
    """The text to store. Opening it in this process does not solve the problem again."""
    snapshot = json.dumps(problem.snapshot(), separators=(",", ":"))
    _versions(snapshot).setdefault(None, problem.fixed())
    return snapshot


def opened(snapshot: str, band: float | None = None) -> Problem:
    """The problem in a stored text, with its own bands or with this one. While in use it is always the same object."""
    versions = _versions(snapshot)
    if band not in versions:
        problem = _restored(snapshot) if band is None else opened(snapshot).with_tolerance(band)
        versions.setdefault(band, problem)
    return versions[band]


def forget() -> None:
    """Open every problem from its text again, as another process would."""
    _versions.cache_clear()


def _restored(snapshot: str) -> Problem:
    problem = problem_bank.restore(json.loads(snapshot))
    require_installed(problem)
    return with_present_keys(problem)


@lru_cache(maxsize=IN_USE)
def _versions(_snapshot: str) -> dict[float | None, Problem]:
    return {}
