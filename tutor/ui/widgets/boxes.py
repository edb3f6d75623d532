"""The answer boxes of one form, kept in step with what is stored.

A form tells the server nothing until it is sent, so `drafts.js` saves each edit to a route. It also looks at what is
stored, and when the page is behind, or a save fails, it presses a hidden button that sends the form. Whenever the form
is sent, a box that was edited in this tab is saved, and any other takes what is stored. So an old tab erases nothing.
"""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeVar

import streamlit as st

from problem_bank import Choice, Part
from tutor.ui.learner import learner_on_page
from tutor.ui.saved import Saved
from tutor.ui.theme import script
from tutor.ui.widgets import answers
from tutor.ui.widgets.prose import note

T = TypeVar("T")

# Streamlit remembers every key that it has seen, so they are used in turn, each long after its last box has gone.
_KEYS_A_BOX = 16
_SCRIPT = script("drafts", "next_box", "enter")
_HTML = '<p role="status"></p>'
_CSS = "p { margin: 0; font: 0.875rem var(--st-font); color: var(--st-orange-text-color); }"


@dataclass
class _Box:
    address: str
    part: Part | Choice
    closed: bool
    key: str
    edition: int
    text: str  # as it was when the box and the store last agreed


@dataclass
class Boxes:
    """One form's boxes in one tab. `token` keeps a restarted server from taking an old page's boxes for its own."""

    name: str
    token: str = field(default_factory=lambda: secrets.token_hex(3))
    _boxes: dict[int, _Box] = field(default_factory=dict)
    _drawn: list[_Box] = field(default_factory=list)
    _editions: int = 0
    _turns: dict[int, int] = field(default_factory=dict)
    _untouched: set[int] = field(default_factory=set)  # the editions that may take what is stored, in this run

    def send(self, store: Callable[[dict[str, str], list[str]], T]) -> T:
        """For the callback of each button in the form. `store` gets each open box's text, and the parts edited here.

        If it raises, the edits stay in their boxes and are offered again next time.
        """
        boxes = [box for box in self._drawn if not box.closed and self._is_on_page(box)]
        typed = {box.part.key: answers.typed(box.part, box.key) for box in boxes}
        edited = [box.part.key for box in boxes if typed[box.part.key] != self._last_saved(box)]
        result = store(typed, edited)
        for box in boxes:
            box.text = typed[box.part.key]
        self._untouched = {box.edition for box in boxes if box.part.key not in edited}
        return result

    def save(self, store: Callable[[dict[str, str]], object]) -> None:
        """The same, for a button that only keeps the edits."""
        self.send(lambda typed, edited: edited and store({key: typed[key] for key in edited}))

    def box(self, index: int, part: Part | Choice, saved: Saved, closed: bool = False) -> None:
        """Draw the field for a problem's part number `index`."""
        text, old = saved.texts.get(part.key, ""), self._boxes.get(index)
        same = old and (old.address, old.part.key, old.closed) == (saved.address, part.key, closed)
        overtaken = old and same and old.text != text and (closed or old.edition in self._untouched)
        if not (old and same and self._is_on_page(old)) or overtaken:
            self._boxes[index] = self._new(index, saved.address, part, closed, text)
        box = self._boxes[index]
        answers.answer_field(part, box.key, box.text, disabled=closed)
        if old and overtaken and not closed:
            was = f"This tab had “{old.text}”." if old.text.strip() else ""
            note("hint", "Changed in another tab", f"{was} The newer answer is shown.".strip())

    def watch(self, saved: Saved, on_behind: Callable[[], None], every: int = 0, live: bool = False) -> None:
        """End the form with this. `on_behind` must call `save` or `send`, and read the page's work afresh.

        The browser looks at what is stored when the tab is used again, and `every` so many seconds if that is set.
        A `live` form is also sent at each pause in typing.
        """
        self._drawn = [box for box in self._boxes.values() if box.address == saved.address]
        self._untouched = set()
        fields = [
            {
                "id": self._id(box),
                "key": box.key,
                "part": box.part.key,
                "kind": box.part.kind if isinstance(box.part, Choice) else "text",
                "text": box.text,
            }
            for box in self._drawn
            if not box.closed
        ]
        data = {
            "address": saved.address,
            "learner": learner_on_page(),
            "stamp": saved.stamp,
            "every": every,
            "live": live,
        }
        # Components belong to a runtime, and tests start many. Registering the same definition again changes nothing.
        mount = st.components.v2.component("drafts", html=_HTML, css=_CSS, js=_SCRIPT)
        mount(key=f"{self.name}-drafts", data=data | {"fields": fields}, on_saved_change=lambda: None)
        st.form_submit_button("Catch up", key="catch-up", on_click=on_behind)

    def _new(self, index: int, address: str, part: Part | Choice, closed: bool, text: str) -> _Box:
        self._editions += 1
        self._turns[index] = turn = (self._turns.get(index, 0) + 1) % _KEYS_A_BOX
        box = _Box(address, part, closed, f"{self.name}-{self.token}-{turn}-{index}", self._editions, text)
        for key in answers.widget_keys(part, box.key, closed):
            st.session_state.pop(key, None)
        return box

    def _id(self, box: _Box) -> str:
        return f"{self.token}-{box.edition}"

    def _is_on_page(self, box: _Box) -> bool:
        return answers.widget_keys(box.part, box.key, box.closed)[0] in st.session_state

    def _last_saved(self, box: _Box) -> object:
        """The script reports what it has saved of each box, and None for one with an edit on its way."""
        reported = (st.session_state.get(f"{self.name}-drafts") or {}).get("saved")
        return reported.get(self._id(box), box.text) if isinstance(reported, dict) else box.text


def boxes(name: str) -> Boxes:
    found: Boxes = st.session_state.setdefault(f"{name}-boxes", Boxes(name))
    return found
