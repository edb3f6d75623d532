"""The answer form, with its verdicts and hints."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import takewhile

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from problem_bank import Choice, Part
from problem_bank.lessons import topic_to_review
from tutor.grading import PICK, find_the_error, hints_taken, mistake_name, next_hint, steps_behind
from tutor.grading.stepwise import questions_asked
from tutor.grading.stored_keys import without_a_right_option
from tutor.learning import practice
from tutor.learning.practice import Attempt, Mode, Outcome, Work
from tutor.store import Learner
from tutor.ui import saved, widgets
from tutor.ui.practice import current, onward, opening, quiz, today, tracing
from tutor.ui.practice.modes import MODES
from tutor.ui.saved import Saved
from tutor.ui.widgets.boxes import boxes

_FORM = "practice"
_CLOSING = {
    Outcome.UNAIDED: "Solved on your own. This kind of problem will come back less often.",
    Outcome.HELPED: "Solved, with help. Try another like this without it.",
    Outcome.MISSED: "Finished. This kind of problem will come back soon.",
}


def introduce() -> None:
    work = current.work()
    if MODES[work.mode].in_turn:  # the parts come one at a time, but a given may be stated only in the last of them
        for question in questions_asked(work.problem):
            widgets.question(question)
    widgets.text(MODES[work.mode].instruction)
    if work.mode is Mode.FIND_ERROR and (faulty := find_the_error(work.problem)):
        widgets.steps(faulty.steps, links=False)


@st.fragment
def show(meter: DeltaGenerator) -> None:
    """A check reruns this alone, so it also keeps the day's count in `meter`."""
    work = current.work()
    meter.html(today.meter())
    parts, in_turn, stored = _asked(work), MODES[work.mode].in_turn, saved.in_practice(work)
    with st.form("practice-answers"):
        for index, part in enumerate(parts):
            with st.container():
                _part(work, index, part, stored)
        current.show_trouble("answers")
        with st.container(horizontal=True, vertical_alignment="center"):
            closed = all(_is_closed(work, part) for part in parts)
            st.form_submit_button(
                "Check",
                key="check",
                type="secondary" if onward.leads(work) else "primary",
                on_click=_check,
                disabled=closed,
            )
            if wanted := _part_to_hint(work, parts):
                st.form_submit_button("Hint", icon=":material/lightbulb:", on_click=_hint, args=[wanted])
            if in_turn and not work.settled(parts[-1].key):
                st.form_submit_button("Show me", icon=":material/visibility:", on_click=_give_up, args=[parts[-1].key])
            if work.finished and work.outcome:
                st.markdown(_CLOSING[work.outcome], width="stretch")
            elif in_turn:
                st.markdown(f":small[{len(parts)} of {len(work.problem.parts)}]")
            elif not work.attempts and isinstance(parts[-1], Part):
                st.markdown(":small[Any unit works, and so does arithmetic.]", width="stretch")
        boxes(_FORM).watch(stored, _catch_up)
    if without_a_right_option(work.problem):
        widgets.note("unreadable", "Skip this one", "Its solution has been corrected, and no option is right any more.")
    tracing.offer(work)
    onward.show()
    _offer_drill(work)


def _asked(work: Work) -> Sequence[Part | Choice]:
    parts = work.problem.parts
    if not MODES[work.mode].in_turn:
        return parts
    return parts[: next((number for number, part in enumerate(parts, 1) if not work.settled(part.key)), None)]


def _is_closed(work: Work, part: Part | Choice) -> bool:
    if MODES[work.mode].in_turn:
        return work.settled(part.key)
    # A carried answer stays open, to be put right once the earlier part is.
    latest = work.latest(part.key)
    return latest is not None and latest.status == "correct"


def _part(work: Work, index: int, part: Part | Choice, stored: Saved) -> None:
    latest, closed = work.latest(part.key), _is_closed(work, part)
    given_up = closed and not (latest and latest.earns_credit)
    if not given_up:
        boxes(_FORM).box(index, part, stored, closed)
        if latest:
            widgets.verdict(latest)
            if latest.status == "incorrect" and _is_first_for_its_lesson(work, latest):
                widgets.lesson_link(work.problem.topic, latest.mistake)
    if not closed:
        widgets.hint_ladder(hints_taken(work.problem, part.key, work.hints))
    elif work.mode is Mode.GUIDED:
        widgets.steps(steps_behind(work.problem, part.key), start=None)
    elif given_up and part.key == PICK and (faulty := find_the_error(work.problem)):
        widgets.note("key", f"The mistake is in step {faulty.wrong + 1}", faulty.explanation)
    elif given_up:
        widgets.answer_key(part)


def _is_first_for_its_lesson(work: Work, wrong: Attempt) -> bool:
    """Three wrong parts need not link to one lesson three times."""
    lesson = partial(topic_to_review, work.problem.topic)
    latest = (work.latest(part.key) for part in work.problem.parts)
    earlier = takewhile(lambda each: each is not wrong, latest)
    return all(lesson(e.mistake) != lesson(wrong.mistake) for e in earlier if e and e.status == "incorrect")


def _part_to_hint(work: Work, parts: Sequence[Part | Choice]) -> str | None:
    """The first open part that has a hint left."""
    keys = [] if quiz.is_unanswered(work) else [part.key for part in parts if part.key != PICK]
    return next((key for key in keys if not work.settled(key) and next_hint(work.problem, key, work.hints)), None)


def _check() -> None:
    def check(learner: Learner, work_id: int) -> Work:
        def submit(typed: dict[str, str], edited: list[str]) -> Work:
            if not any(text.strip() for text in typed.values()):
                st.toast("Give an answer first.")
            return practice.submit(learner, work_id, typed, edited=edited)

        return boxes(_FORM).send(submit)

    current.change(check)


def _save_then(action: Callable[[Learner, int], Work]) -> None:
    def change(learner: Learner, work_id: int) -> Work:
        boxes(_FORM).save(partial(practice.save_drafts, learner, work_id))
        return action(learner, work_id)

    current.change(change)


def _catch_up() -> None:
    _save_then(practice.get)


def _hint(key: str) -> None:
    before = current.work().hints

    def take(learner: Learner, work_id: int) -> Work:
        work = practice.take_next_hint(learner, work_id, key)
        if work.hints == before:
            st.toast("There are no more hints for this part.")
        return work

    _save_then(take)


def _give_up(key: str) -> None:
    _save_then(lambda learner, work_id: practice.reveal(learner, work_id, [key]))


def _offer_drill(work: Work) -> None:
    mistake = next((attempt.mistake for attempt in reversed(work.attempts) if attempt.mistake), None)
    if mistake and work.finished and not quiz.includes(work):
        text = f"Drill this mistake: {widgets.label(mistake_name(mistake))}"
        if st.button(text, icon=":material/target:", wrap=True):
            with current.reporting("top"):
                opening.drill(mistake)
            st.rerun()
