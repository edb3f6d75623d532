"""Worked solutions, and their steps: the reason, the formula, the numbers and the result."""

from collections.abc import Iterable, Sequence
from contextlib import nullcontext
from dataclasses import replace
from html import escape
from itertools import groupby
from urllib.parse import quote
from weakref import WeakKeyDictionary

import streamlit as st

from problem_bank import Choice, Part, Problem, Solution, Step, Table, Topic
from problem_bank.families.question import letter
from problem_bank.figures import Animation, Figure, screen_figures
from problem_bank.lessons import LESSONS, topic_to_review
from problem_bank.sheet.working import Working
from problem_bank.walkthrough import Contrast, Passage, Walkthrough, contrast, passages, walk_through
from tutor.grading import Hint
from tutor.ui.plots import moving
from tutor.ui.widgets.givens import figure, table
from tutor.ui.widgets.prose import inline, label, note, paragraphs, spoken

_Shown = tuple[Figure | Animation, Figure | str]
"""A figure, and what is shown of it: an animation's HTML, or else itself."""
_SHOWN: WeakKeyDictionary[Solution, tuple[_Shown, ...]] = WeakKeyDictionary()


def _math(lines: Iterable[str]) -> str:
    # Inline math, unlike display math, wraps at its operators when the screen is narrow.
    lines = (line.replace(r"\frac", r"\dfrac") for line in lines)
    return "".join(
        f'\n<div class="tutor-line{" tutor-goes-on" * line.startswith("=")}">\n\n'
        f"$\\displaystyle {line.strip()}{{}}$\n\n</div>"
        for line in lines
    )


def equations(lines: Sequence[str]) -> None:
    """Lines of the bank's LaTeX."""
    if lines:
        st.markdown(f'<div class="tutor-working" tabindex="0">{_math(lines)}</div>', unsafe_allow_html=True)


def _chained(working: Working) -> str:
    """The formula, the numbers and the result run on in one line, which wraps between them first."""
    chain = (link.replace(r"\frac", r"\dfrac").strip() for link in working.chain)
    links = "".join(f'<span class="tutor-link">$\\displaystyle {{}}{link}{{}}$</span> ' for link in chain)
    return _math(working.conversions) + (f'\n<div class="tutor-line">\n\n{links}\n\n</div>' if links else "")


def _table(shown: Table) -> str:
    caption = f"<caption>{inline(shown.title)}</caption>" if shown.title else ""
    head = "".join(f'<th scope="col">{inline(cell)}</th>' for cell in shown.header)
    body = "".join("<tr>" + "".join(f"<td>{inline(cell)}</td>" for cell in row) + "</tr>" for row in shown.rows)
    return f'<div class="tutor-table"><table>{caption}<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>'


def _outcome(step: Step, working: Working) -> str:
    decision = "" if step.chosen is None else f'<p class="tutor-decision">{inline(step.options[step.chosen])}</p>'
    return decision + _chained(working)


def _contrasted(shown: Contrast, right: str) -> str:
    """The student's line is worked again from the mistake that their answer fits, and says so."""
    wrong = _outcome(shown.wrong, shown.wrong.working("latex"))
    return (
        '<div class="tutor-contrast"><div class="tutor-yours"><strong>Your line, judging by your answer</strong>'
        f'{wrong}</div><div class="tutor-right"><strong>The right line</strong>{right}</div></div>'
        f"<p><strong>{inline(shown.mistake.name)}.</strong> {inline(shown.mistake.advice)}</p>"
    )


def _passage(passage: Passage, numbered: bool = True, link: bool = True, wrong: Contrast | None = None) -> None:
    """A single element, because each one costs the server a message."""
    step, reading = passage.step, passage.reading
    title = inline(step.title)
    if link:
        title += (
            f' <a class="tutor-reference" href="formulas?entry={quote(step.entry.id)}" target="_blank" '
            f'title="Formula sheet: {escape(spoken(step.entry.title))}">Formula sheet</a>'
        )
    body = f'<p class="tutor-step-title">{title}</p>{paragraphs(step.reason)}'
    body += "".join(f'<p class="tutor-derived">{inline(line)}</p>' for line in passage.derivations)
    if reading:
        body += _table(reading.entries) if reading.entries else ""
        body += _math(each.written("latex") for each in reading.interpolations) + paragraphs(reading.remark)
    outcome = _outcome(step, passage.working("latex"))
    body += _contrasted(wrong, outcome) if wrong and wrong.right.key == step.key else outcome
    mark = f'<span class="tutor-number">{passage.number}</span>' if numbered else '<span class="tutor-rule"></span>'
    st.markdown(
        f'<div class="tutor-step">{mark}<div class="tutor-working" tabindex="0">{body}</div></div>',
        unsafe_allow_html=True,
    )


def steps(
    shown: Iterable[Step], start: int | None = 1, links: bool = True, statement: str = "", wrong: Contrast | None = None
) -> None:
    """Steps numbered from `start`, or unnumbered. Each links to its formula sheet entry, which opens in a new tab."""
    for passage in passages(shown, start or 1, statement):
        _passage(passage, start is not None, links, wrong)


def lesson_link(topic: Topic, mistake: str | None = None) -> None:
    """To the lesson that warns of `mistake`, or else the topic's. It opens in a new tab, so the work stays put."""
    if (topic := topic_to_review(topic, mistake)) in LESSONS:
        st.markdown(f":small[[Lesson: {topic.label}](lessons?topic={topic})]")


def hint_ladder(ladder: Sequence[Hint], rungs: int | None = None) -> None:
    """All, or the first `rungs`. Those on earlier steps are folded away, since their formulas may be wanted again."""
    shown = list(enumerate(ladder[:rungs], 1))
    if earlier := [(number, hint) for number, hint in shown if hint.step != shown[-1][1].step]:
        with st.expander("Earlier hints"):
            for number, hint in earlier:
                _hint(number, hint)
    for number, hint in shown:
        if hint.step == shown[-1][1].step:
            _hint(number, hint)


def _hint(number: int, hint: Hint) -> None:
    st.markdown(
        '<div class="tutor-note tutor-hint" role="status"><span class="tutor-mark" aria-hidden="true"></span>'
        '<div class="tutor-working" tabindex="0">'
        f"<strong>Hint {number}: {inline(hint.title)}</strong>"
        f"{paragraphs(hint.text)}{_math(hint.latex)}</div></div>",
        unsafe_allow_html=True,
    )


def answer_key(part: Part | Choice) -> None:
    """The right answer to one part. For a choice, the reason for every option too."""
    if isinstance(part, Part):
        note("key", part.shown, "", part.prompt)
        return
    if part.kind == "text":
        note("key", part.letters, "", part.prompt)
        return
    joint = " → " if part.kind == "order" else ", "
    heading = joint.join(f"{letter(index)}. {part.options[index].text}" for index in part.correct)
    explained = (
        f"{letter(index)}. {option.explanation}" for index, option in enumerate(part.options) if option.explanation
    )
    note("key", heading, "\n\n".join(explained), part.prompt)


def conclusion(problem: Problem) -> None:
    """The answers, any warnings, and the plots. It is released, so it stays though no page calls it."""
    for part in problem.parts:
        answer_key(part)
    for warning in problem.solution.warnings:
        note("unreadable", "Take care", warning)
    for plot in problem.plots:
        figure(plot)


def solution(problem: Problem, mistake: str | None = None, part: str | None = None) -> None:
    """The whole worked solution. It opens at the step where `mistake` was made, on the way to `part`."""
    for each in problem.parts:
        answer_key(each)
    for warning in problem.solution.warnings:
        note("unreadable", "Take care", warning)
    walk(walk_through(problem), contrast(problem, mistake, part))


def walk(through: Walkthrough, wrong: Contrast | None = None) -> None:
    """The outline, the steps with their figures and tables, and the sense check."""
    figures: dict[str | None, list[_Shown]] = {}
    for each, shown in _on_screen(through.problem):
        figures.setdefault(through.place(each), []).append((each, shown))
    opening = next((each for each in through.passages if wrong and each.step.key == wrong.right.key), None)
    if through.outline:
        st.html(f'<div class="tutor-outline" tabindex="0">{_table(through.outline)}</div>')

    def folded_as(passage: Passage) -> str:
        if opening and passage.number <= opening.number:
            return "" if passage is opening else "before the mistake"
        return "worked the same way" if passage.repeated else ""

    def beside(passage: Passage) -> None:
        if passage.table:
            table(passage.table)
        _show(figures.get(passage.step.key, ()))

    for fold, grouped in groupby(through.passages, folded_as):
        run = list(grouped)
        span = f"Steps {run[0].number} to {run[-1].number}" if run[1:] else f"Step {run[0].number}"
        sums_up = fold == "worked the same way"
        with st.expander(f"{span}, {fold}") if fold else nullcontext():
            for passage in run:
                _passage(passage, wrong=wrong)
                if not sums_up:
                    beside(passage)
        for passage in run if sums_up else ():
            beside(passage)
    _show(figures.get(None, ()))
    if through.sense_checks:
        note("sense", "Does it make sense?", "\n\n".join(through.sense_checks))


def _show(figures: Iterable[_Shown]) -> None:
    """Some move here, which on paper are still. One that only adds to the figure before it is folded away."""
    for place, (each, shown) in enumerate(figures):
        if not isinstance(shown, str):
            figure(shown)
        elif place and isinstance(each, Animation) and not each.replaces:
            with st.expander(f"Explore: {label(each.label)}"):
                moving.show(shown)
        else:
            moving.show(shown)


def _on_screen(problem: Problem) -> tuple[_Shown, ...]:
    """An animation's HTML is kept for as long as its solution is."""
    solved = problem.solution
    if solved not in _SHOWN:
        _SHOWN[solved] = tuple(
            (replace(each, frames=(each.frames[each.start],), start=0), moving.page(each))
            if isinstance(each, Animation)
            else (each, each)
            for each in screen_figures(solved)
        )
    return _SHOWN[solved]
