"""Answers to the user's own case, marked as practice answers are. They count toward nothing."""

from collections.abc import Sequence

import streamlit as st

from problem_bank import Choice, Part, Problem
from problem_bank.sheet.typed import MOST_CHARACTERS
from problem_bank.solver.solution import tables_for
from tutor.grading import Verdict, checkpoints, grade, guided, hints_taken, next_hint, steps_behind, trace, with_hint
from tutor.ui import widgets
from tutor.ui.self_check.draft import Answers
from tutor.ui.self_check.workspace import Workspace
from tutor.ui.theme import script

_SCRIPT = script("self_check_typing", "next_box")
_TYPING = "own-typing"

Parts = Sequence[Part | Choice]


def show_check(workspace: Workspace, problem: Problem) -> None:
    answers = workspace.draft.answers("check")
    verdicts = _verdicts(problem, answers)
    widgets.text("Fill in the answers you have. You are told whether each is right, but not the result.")
    parts = sorted(problem.parts, key=lambda part: part.key not in workspace.asked)
    with st.form(workspace.key("check")):
        for place, part in enumerate(parts):
            if place and place == len(workspace.asked):
                st.caption("On the way to it, if you want these checked too")
            _show_part(workspace, "check", problem, part, verdicts.get(part.key))
        with st.container(horizontal=True):
            st.form_submit_button("Check", type="primary", on_click=_check, args=(workspace, "check", problem.parts))
            _offer_hint(workspace, "check", problem, [part for part in parts if not _earns(verdicts, part)])
    unexplained = (key for key, each in verdicts.items() if each.status == "incorrect" and not each.mistake)
    if key := next((key for key in unexplained if checkpoints(problem, key)), None):
        _show_trace(workspace, problem, key)
    _show_tables(problem)


def show_guided(workspace: Workspace, whole: Problem) -> None:
    problem, answers = guided(whole), workspace.draft.answers("guided")
    verdicts = _verdicts(problem, answers)
    current = next((p for p in problem.parts if not _earns(verdicts, p) and p.key not in answers.revealed), None)

    def reveal(key: str) -> None:
        answers.revealed.add(key)
        answers.checked.pop(key, None)  # What follows goes on from the value shown.
        workspace.save()

    for part in problem.parts[: problem.parts.index(current) if current else None]:
        widgets.steps(steps_behind(problem, part.key), start=None)
        if part.key in verdicts:
            widgets.verdict(verdicts[part.key])
    if current is None:
        widgets.note("key", "That was the last step", "")
        st.button("Start again", icon=":material/replay:", on_click=_start_again, args=(workspace,))
        return
    with st.form(workspace.key("guided")):
        st.caption(f"Step {problem.parts.index(current) + 1} of {len(problem.parts)}")
        _show_part(workspace, "guided", problem, current, verdicts.get(current.key))
        with st.container(horizontal=True):
            st.form_submit_button("Check", type="primary", on_click=_check, args=(workspace, "guided", [current]))
            _offer_hint(workspace, "guided", problem, [current])
            st.form_submit_button("Show me", icon=":material/visibility:", on_click=reveal, args=(current.key,))
    _show_tables(problem)


@st.fragment
def keep_typing(workspace: Workspace) -> None:
    """A form tells the server nothing until it is sent, so a script reports its boxes after each pause in typing."""

    def save() -> None:
        if isinstance(typed := st.session_state[_TYPING].get("typed"), dict):
            for field, (way, key) in workspace.fields.items():
                if field in typed:
                    workspace.draft.answers(way).typed[key] = _kept(str(typed[field]))
            workspace.save()

    mount = st.components.v2.component("self_check_typing", js=_SCRIPT)
    mount(key=_TYPING, data={"fields": list(workspace.fields)}, on_typed_change=save)


def _verdicts(problem: Problem, answers: Answers) -> dict[str, Verdict]:
    return grade(problem, {part.key: text for part in problem.parts if (text := answers.checked.get(part.key))})


def _earns(verdicts: dict[str, Verdict], part: Part | Choice) -> bool:
    return part.key in verdicts and verdicts[part.key].earns_credit


def _field(workspace: Workspace, way: str, part: Part | Choice) -> str:
    """The script finds a box by a CSS class made from its key, in which brackets and points cannot stand."""
    return workspace.key(f"{way}-{part.key.encode().hex()}")


def _show_part(
    workspace: Workspace, way: str, problem: Problem | None, part: Part | Choice, verdict: Verdict | None
) -> None:
    answers, field = workspace.draft.answers(way), _field(workspace, way, part)
    workspace.fields[field] = (way, part.key)
    with st.container():
        widgets.answer_field(part, field, answers.typed.get(part.key, ""))
        if verdict:
            widgets.verdict(verdict)
        if problem and not (verdict and verdict.earns_credit):
            widgets.hint_ladder(hints_taken(problem, part.key, answers.hints))


def _offer_hint(workspace: Workspace, way: str, problem: Problem, open_parts: Parts) -> None:
    """The next hint on the first part that was tried and missed, or else on the first that is open."""
    answers = workspace.draft.answers(way)

    def take(key: str) -> None:
        if hint := next_hint(problem, key, answers.hints, workspace.draft.answers("trace").checked | answers.checked):
            answers.hints = with_hint(answers.hints, key, hint)
            workspace.save()
        else:
            st.toast("There are no more hints for this part.")

    for part in sorted(open_parts, key=lambda part: not answers.checked.get(part.key)):
        if next_hint(problem, part.key, answers.hints):
            st.form_submit_button("Hint", icon=":material/lightbulb:", on_click=take, args=(part.key,))
            return


def _check(workspace: Workspace, way: str, parts: Parts) -> None:
    typed = {part.key: _kept(widgets.typed(part, _field(workspace, way, part))).strip() for part in parts}
    if not any(typed.values()):
        st.toast("Give an answer first.")
    answers = workspace.draft.answers(way)
    answers.typed |= typed
    answers.checked |= typed
    workspace.save()


def _kept(text: str) -> str:
    """One character past the limit is kept, so that the reader still refuses the text as too long."""
    return text[: MOST_CHARACTERS + 1]


def _start_again(workspace: Workspace) -> None:
    del workspace.draft.work["guided"]
    workspace.save()


def _show_trace(workspace: Workspace, problem: Problem, key: str) -> None:
    """No usual mistake explains the answer to `key`, so look for the first intermediate value that is wrong."""
    parts, answers = checkpoints(problem, key), workspace.draft.answers("trace")
    values = {part.key: text for part in parts if (text := answers.checked.get(part.key))}
    traced = trace(problem, key, values, workspace.draft.answers("check").checked.get(key, ""))
    with st.expander("Check my intermediate values", bool(values), icon=":material/search:"):
        form = st.form(workspace.key("trace"), border=False)
    with form:
        for part in parts:
            _show_part(workspace, "trace", None, part, traced.verdicts.get(part.key))
        if values:
            widgets.note("hint", "Where it goes wrong" if traced.first_wrong else "So far", traced.summary)
        st.form_submit_button("Check these", on_click=_check, args=(workspace, "trace", parts))


def _show_tables(problem: Problem) -> None:
    if tables := tables_for(problem.steps):
        with st.expander("Tables for this problem", icon=":material/table:"):
            for table in tables:
                widgets.table(table)
