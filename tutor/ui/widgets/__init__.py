"""The pieces that pages share."""

from tutor.ui.widgets.answers import answer_field, typed, verdict
from tutor.ui.widgets.givens import figure, statement, table
from tutor.ui.widgets.prose import label, note, question, text
from tutor.ui.widgets.worked import answer_key, conclusion, equations, hint_ladder, lesson_link, solution, steps

__all__ = [
    "answer_field",
    "answer_key",
    "conclusion",
    "equations",
    "figure",
    "hint_ladder",
    "label",
    "lesson_link",
    "note",
    "question",
    "solution",
    "statement",
    "steps",
    "table",
    "text",
    "typed",
    "verdict",
]
