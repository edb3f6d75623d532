"""A student working on an assignment."""

from collections.abc import Callable
from datetime import timedelta
from functools import partial
from typing import TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from problem_bank import Choice
from problem_bank.sheet.text import counted
from tutor.classroom import clock, coursework, student_view
from tutor.classroom.access import Actor
from tutor.classroom.coursework import Blank, ProblemPage, Task
from tutor.classroom.errors import Refused
from tutor.classroom.schedule import Phase
from tutor.classroom.settings import Release
from tutor.store import StoreError
from tutor.ui import navigation, saved
from tutor.ui.classroom import common
from tutor.ui.plots import workbench
from tutor.ui.saved import Saved
from tutor.ui.widgets import answers, givens, prose, worked
from tutor.ui.widgets.boxes import boxes
from tutor.ui.widgets.countdown import countdown

T = TypeVar("T")

NEAR_CLOSING = timedelta(hours=1)  # from here on, an untimed assignment shows the clock too
LOOK_AGAIN = 30  # seconds between looks at the deadline, which the instructor may have moved
_FORM = "assignment"

_SOLUTIONS = {
    Release.CLOSED: "Solutions show after it closes.",
    Release.FINISHED: "Solutions show once you submit it.",
    Release.MANUAL: "Solutions show when your instructor releases them.",
}


def show(actor: Actor, assignment_id: int) -> None:
    task = _last_known("task", assignment_id, lambda: coursework.task(actor, assignment_id))
    if task.trial:
        _trial_bar(actor, task)
    else:
        common.back("Assignments")
    common.title(task.settings.title)
    if task.comment:
        with st.container(border=True, width=720, gap="xxsmall"):
            st.markdown("**:material/comment: From your instructor**")
            st.text(task.comment)
    window = task.window
    if window.phase in (Phase.UPCOMING, Phase.READY):
        _cover(actor, task)
        return
    number = min(common.wanted("problem") or 1, len(task.settings.problems))
    progress = partial(_progress, actor, task.id, number, _header(actor, task))
    with common.attempt():
        try:
            page = _page(actor, task.id, number)
        except Refused:
            progress()
            raise
        _problem(actor, page, progress)


def _trial_bar(actor: Actor, task: Task) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        common.back("Leave the student view", assignment=task.id)
        st.badge("Student view: nothing here reaches the gradebook", icon=":material/visibility:", color="violet")
        if st.button("Start over", type="tertiary", icon=":material/restart_alt:"):
            student_view.begin(actor, task.id)
            st.rerun()


def _last_known(name: str, of: object, fetch: Callable[[], T]) -> T:
    """In an outage the page is drawn from what it last saw, so that the boxes, and what is in them, stay."""
    try:
        st.session_state[f"last-{name}"] = (of, fetch())
    except StoreError:
        if st.session_state.get(f"last-{name}", [None])[0] != of:
            raise
    known: T = st.session_state[f"last-{name}"][1]
    return known


def _page(actor: Actor, assignment_id: int, number: int) -> ProblemPage:
    return _last_known("problem", (assignment_id, number), lambda: coursework.paper(actor, assignment_id, number))


def _rules(task: Task) -> list[str]:
    settings, window = task.settings, task.window
    rules = [f"Due {clock.describe(window.due_at, task.zone)}."]
    if window.closes_at > window.due_at:
        rules.append(f"Late answers earn {settings.late_percent}% until {clock.describe(window.closes_at, task.zone)}.")
    if settings.quiz:
        rules.append(
            "This is a quiz: you can change an answer until you submit, and feedback comes with the solutions."
        )
    else:
        rules.append(f"{counted(settings.attempts, 'attempt')} for each part.")
    if task.excused:
        rules.append("You are excused from it.")
    if settings.closes_self_check:
        rules.append("Self-check is closed until it closes.")
    return [*rules, _SOLUTIONS[settings.release]]


def _cover(actor: Actor, task: Task) -> None:
    window = task.window
    with st.container(width=720):
        if task.settings.instructions:
            st.text(task.settings.instructions)
        st.markdown("\n".join(f"- {rule}" for rule in [f"{common.size(task.settings)}.", *_rules(task)]))
        if window.phase is Phase.UPCOMING or window.time_limit is None:
            st.info(f"It opens {clock.describe(task.settings.opens_at, task.zone)}.", icon=":material/schedule:")
            return
        left = window.closes_at - actor.now()
        allowed = f"You have **{common.minutes(window.time_limit)}**."
        if left < window.time_limit:
            allowed = f"It closes in **{common.minutes(left)}**, so you have less than the full time."
        closed = "practice, lessons and self-check are" if task.settings.quiz else "self-check is"
        then = f"The timer keeps running if you leave the page, and {closed} closed while it runs."
        st.info(f"{allowed} {then}", icon=":material/timer:")
        st.button("Start the timer", type="primary", icon=":material/play_arrow:", on_click=_start, args=(actor, task))
        _show_trouble()


def _start(actor: Actor, task: Task) -> None:
    _try(partial(coursework.start, actor, task.id))


def _header(actor: Actor, task: Task) -> DeltaGenerator:
    """The rules and the clock. Returns the place beside the clock for the list of problems and the score."""
    if task.window.finished:
        ended = "Solutions are out." if task.window.released else _SOLUTIONS[task.settings.release]
        st.caption(f"Finished {clock.describe(task.window.ends_at, task.zone)}. {ended}")
    else:
        st.caption(" ".join(_rules(task)))
    if task.settings.instructions:
        st.text(task.settings.instructions)
    with st.container(horizontal=True, vertical_alignment="center", key="assignment-header"):
        place = st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute")
        if task.window.takes_answers:
            with st.container(horizontal=True, vertical_alignment="center", width="content"):
                _time_left(actor, task)
    return place


@st.fragment
def _time_left(actor: Actor, drawn_as: Task) -> None:
    """The countdown reruns this when it reaches zero."""
    with common.attempt():
        task = _last_known("task", drawn_as.id, lambda: coursework.task(actor, drawn_as.id))
        window = task.window
        if not window.takes_answers:
            st.rerun(scope="app")
        if window.time_limit is not None or window.ends_at - actor.now() < NEAR_CLOSING:
            countdown(window.ends_at, key="time-left")
        if window.time_limit is not None or task.settings.release is Release.FINISHED or task.settings.quiz:
            _hand_in(actor, task)


def _progress(actor: Actor, assignment_id: int, number: int, place: DeltaGenerator) -> None:
    """The answer form draws this, so that a check takes one rerun and not two."""
    task, score = _last_known("standing", assignment_id, lambda: coursework.standing(actor, assignment_id))
    with place:
        common.problem_buttons(len(task.settings.problems), score, number, partial(_turn_to, task))
        st.markdown(common.score_line(score), width="content")
    for adjusted, adjustment in score.adjustments.items():
        st.caption(f"Your instructor set {common.adjusted(adjusted, adjustment.points, adjustment.final)}")


def _turn_to(task: Task, number: int) -> None:
    common.go(assignment=task.id, problem=number, **({"view": "student"} if task.trial else {}))
    st.rerun(scope="app")


def _hand_in(actor: Actor, task: Task) -> None:
    menu = st.popover("Submit", key="hand-in", on_change="rerun")
    if not menu.open:
        return
    with menu:
        score, quiz = coursework.score(actor, task.id), task.settings.quiz
        if untried := len(task.settings.problems) - len(score.saved if quiz else score.earned):
            st.write(f"You have {counted(untried, 'problem')} with no {'answer' if quiz else 'checked answer'}.")
        graded = "Your last answers are graded." if quiz else "Answers that you typed and did not check are graded too."
        st.write(f"Submitting ends your time. {graded}")
        if st.button("Submit now", type="primary"):
            with common.attempt():
                coursework.hand_in(actor, task.id)
                st.rerun(scope="app")


def _problem(actor: Actor, page: ProblemPage, progress: Callable[[], None]) -> None:
    task = page.task
    st.subheader(f"{page.number}\\. {prose.label(page.title)}", anchor=False)
    if page.number in task.drawn_again:
        st.caption("Your instructor gave you new numbers for this problem, and has your earlier work.")
    left, right = st.columns([3, 2], gap="large")
    with left:
        givens.statement(page, workbench.of_assignment(page), question_first=True)
    with right:
        _answers(actor, task, page.number, page.draw, [page], progress)
        givens.long_tables(page)
    if not (task.window.released or page.revealed):
        return
    if page.revealed or st.button("Show the solution", type="primary", icon=":material/visibility:"):
        problem = coursework.solution(actor, task.id, page.number)
        st.subheader("Solution", anchor=False)
        last = (blank.answers[-1] for blank in page.blanks if blank.answers)
        named = ((each.mistake, each.part) for each in last if each.mistake and not each.earns_credit)
        worked.solution(problem, *next(named, (None, None)))
        if not task.settings.problems[page.number - 1].is_own:
            again = {"family": problem.family}
            st.page_link(navigation.page("practice"), label="Practice another like this", query_params=again)


@st.fragment
def _answers(
    actor: Actor, drawn_as: Task, number: int, draw: int, just_read: list[ProblemPage], progress: Callable[[], None]
) -> None:
    """The page's own reading serves once. A rerun of this fragment alone finds the list empty, and reads again."""
    with common.attempt():
        page = just_read.pop() if just_read else _page(actor, drawn_as.id, number)
        task, stored = page.task, saved.in_assignment(page)
        if task != drawn_as or page.draw != draw:  # the clock, the rules or the numbers are behind too
            st.rerun(scope="app")
        progress()
        st.caption(counted(task.settings.problems[number - 1].points, "point"))
        # A check costs an attempt, so Enter does not make one.
        with st.form("assignment-answers", border=False, enter_to_submit=False):
            for index, blank in enumerate(page.blanks):
                # A container for each part, so that feedback appearing under one does not redraw the box of the next.
                with st.container():
                    _blank(actor, page, index, blank, stored)
            with st.container(horizontal=True):
                if any(blank.tries_left for blank in page.blanks):
                    verb = "Save" if task.settings.quiz else "Check"
                    st.form_submit_button(verb, type="primary", key="check", on_click=_check, args=(actor, page))
                if number < len(task.settings.problems):
                    st.form_submit_button("Next problem", key="next", on_click=_next, args=(actor, page))
            boxes(_FORM).watch(stored, partial(_catch_up, actor, page), every=0 if page.revealed else LOOK_AGAIN)
        if _show_trouble():
            return
        if task.window.takes_answers and page.revealed:
            st.caption("You have seen this problem's solution, so it takes no more answers.")
        elif task.window.takes_answers and task.settings.quiz:
            hint = "Answers save as you type. Press Save to make sure that they can be read."
            st.caption(
                "Saved. You can change them until you submit." if st.session_state.pop("just-saved", False) else hint
            )
        elif any(blank.tries_left for blank in page.blanks):
            st.caption("Answers save as you type. Any still unchecked when time runs out are checked for you.")


def _show_trouble() -> bool:
    if trouble := st.session_state.pop("trouble", None):
        st.error(prose.escaped(trouble), icon=":material/error:")
    return bool(trouble)


def _blank(actor: Actor, page: ProblemPage, index: int, blank: Blank, stored: Saved) -> None:
    boxes(_FORM).box(index, blank.part, stored, closed=not blank.tries_left)
    if blank.answers:
        answers.verdict(blank.answers[-1])
    if blank.trouble:
        prose.note("unreadable", "This answer cannot be graded as it is", blank.trouble)
    if page.task.settings.quiz:
        return
    worked.hint_ladder(blank.hints_seen)
    if not (standing := _attempts(page.task, blank)):
        return
    if not blank.tries_left or not blank.has_next_hint:
        st.caption(standing)
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(standing, width="content")
        ask = partial(_hint, actor, page, blank)
        st.form_submit_button("Hint", key=f"hint-{index}", type="tertiary", icon=":material/lightbulb:", on_click=ask)


def _attempts(task: Task, blank: Blank) -> str:
    """What further attempts at a part can earn, or why a right one earned nothing."""
    counting = task.settings.choice_attempts
    first = "first attempt" if counting == 1 else f"first {counting} attempts"
    credited = [answer for answer in blank.answers if answer.earns_credit]
    if credited and credited[0].wrong_picks >= counting:
        return f"No points: only the {first} at a choice can earn them."
    if not blank.tries_left:
        return "No attempts left" if task.window.takes_answers and not credited else ""
    left = f"{counted(blank.tries_left, 'attempt')} left"
    if credited:
        return f"{left}. This part keeps its points."
    if isinstance(blank.part, Choice) and counting < task.settings.attempts:
        return f"{left}. Only the {first} can earn points."
    return left


def _save(actor: Actor, page: ProblemPage) -> bool:
    store = partial(coursework.save_drafts, actor, page.task.id, page.number)
    return _try(partial(boxes(_FORM).save, store))


def _catch_up(actor: Actor, page: ProblemPage) -> None:
    _save(actor, page)
    st.rerun(scope="app")


def _next(actor: Actor, page: ProblemPage) -> None:
    if _save(actor, page):
        _turn_to(page.task, page.number + 1)


def _check(actor: Actor, page: ProblemPage) -> None:
    def submit(typed: dict[str, str], edited: list[str]) -> None:
        coursework.submit(actor, page.task.id, page.number, typed, edited, draw=page.draw)
        if not any(text.strip() for text in typed.values()):
            st.toast("Enter an answer first.")
        st.session_state["just-saved"] = page.task.settings.quiz

    _try(partial(boxes(_FORM).send, submit))


def _hint(actor: Actor, page: ProblemPage, blank: Blank) -> None:
    def take() -> None:
        if not coursework.take_next_hint(actor, page.task.id, page.number, blank.part.key):
            st.toast("There are no more hints for this part.")

    if _save(actor, page):
        _try(take)


def _try(action: Callable[[], None]) -> bool:
    """A callback cannot draw, so its trouble is left for the fragment to show."""
    try:
        action()
    except (Refused, StoreError) as error:
        st.session_state["trouble"] = str(error)
        return False
    st.session_state.pop("trouble", None)
    return True
