"""One visit to the page: holds the scene, and answers each message with what has changed.

This is the path from a click to a picture:

1. static/js/pointer.js turns the click into a message such as ``{"kind": "click", "plot":
   "flat", "x": 1.2, "y": 0.4, ...}``, in the picture's own coordinates. bridge.js sends messages
   one at a time, and each arrives as JSON at `Session.answer`.
2. `respond`, in `input/gestures.py`, finds the view in that plot. The view works out which state
   the point means, and returns a new `Scene` whose query has its start or its goal there.
3. `render`, in `output/render.py`, describes the whole page for the new scene as nested dicts.
   Every view on show draws `Scene.route`, which is planned once and cached.
4. The session compares that description with what the page already has, and replies with the
   difference. static/js/page.js applies it, and plot.js hands the shapes to Bokeh.

Work that is too slow for one reply is left to `scheduler.py`.
"""

import json
from binascii import b2a_base64
from dataclasses import replace
from functools import reduce
from typing import Any, Protocol

from figure8.drawing.picture import Picture
from figure8.planners.shortest import work_limit

from .guide import views_of
from .input import code_editor
from .input.gestures import Message, respond
from .lab.jump import seek
from .model.parts import CODE_VIEW
from .model.profiles.eight import OPENING
from .model.query import Query
from .model.scene import Scene
from .output.render import render, render_some
from .output.share_menu import withheld

_NO_CODE = "this dashboard runs nobody’s code; write a planner on the website, or use figure8.check"
_MOST_PAGES = 8
_STEPS_TO_A_WHOLE = 12  # In a drag, one reply in this many is whole; see `Session.reply`.
_WORK_LIMIT = 6000  # Only `model/search.py` may search for longer, since it can be interrupted.


class Cards(Protocol):
    """The parts of the page that Panel draws. `panel/cards/` has the class, and explains it."""

    def gestures(self, message: Message, scene: Scene) -> list[Message]: ...

    def changes(self, page: object, scene: Scene, is_hurried: bool) -> dict[str, Any]: ...


class Session:
    """The current scene, and a record of what each page that shows it has been sent.

    The site has one page. A dashboard can be on show in several places at once, so its messages say
    which "page" they come from.
    """

    def __init__(self, query: Query = OPENING) -> None:
        self.scene = Scene(query)
        self.refusal_of_code = _NO_CODE
        """Why visitors cannot write planners here, or empty if they can.

        Only the site's own worker, `worker.py`, clears it.
        """
        self.cards: Cards | None = None
        """None until a dashboard holds the session. Before that, no page sends a "card" message."""
        # What each page has been sent. The page that was heard from last comes last.
        self._pages: dict[object, dict[str, Any]] = {}
        # How many steps of a drag have had partial replies since the last whole one.
        self._hurried = 0

    def answer(self, text: str) -> str:
        """Answer a message in JSON with its `reply` in JSON, under the page's work limit.

        If that raises, the scene goes back to what it was before the error is passed on, so that
        the next message can still be answered.
        """
        message, before = json.loads(text), self.scene
        try:
            with work_limit(_WORK_LIMIT):
                return encode(self.reply(message))
        except Exception:
            # End every drag, since the failed message may have been its release.
            self.scene = before.with_pointers(grip=None, grips=())
            # A job that raised would look finished the next time it is stepped.
            self.scene.work.forget_all()
            # The page will not get what was recorded as sent, so next time it gets everything.
            self._pages.pop(message.get("page"), None)
            raise

    def reply(self, message: Message) -> dict[str, Any]:
        """Apply a message to the scene, and return what the page needs in order to show the result.

        The usual reply is the part of `render`'s description that this page does not have yet. It
        also has "progress" while jobs are unfinished, and "cards" if one of Panel's has changed.
        Three cases differ:

        - A "download" message gets a file or a refusal, and leaves the scene alone.
        - If the visitor's own planner has yet to answer a query of the new scene, nothing is
          drawn. The reply lists the queries that are "wanted".
        - The steps of a drag are marked "hurried", and most get a "partial" reply. It redraws the
          view under the pointer and one other view, and the other views take turns. The rest of the
          page catches up at every twelfth step, or when the pointer rests and the page sends
          "refresh".
        """
        if message["kind"] == "download":
            if refusal := withheld(self.scene, message["what"]):
                return {"file": "", "refusal": refusal}
            from .output.downloads import download  # fetched on first use

            return {"file": download(self.scene, message["what"], message.get("t", 0.0))}
        page = message.get("page")
        on_page = self._pages.pop(page, {"controls": {}})
        self._pages = dict([*self._pages.items(), (page, on_page)][-_MOST_PAGES:])
        if message["kind"] == "control" and not message.get("pressed"):
            # The user changed this control, so the page already shows the value. Record it as sent,
            # because an echo could arrive late and overwrite a newer value.
            on_page["controls"][message["name"]] = message["value"]

        message = code_editor.recognised(message)
        if message["kind"] == "card" and self.cards:
            scene = reduce(respond, self.cards.gestures(message, self.scene), self.scene)
        else:
            scene = respond(self.scene, message)
        if self.refusal_of_code and (
            scene.view == CODE_VIEW or message["kind"] in ("desk", "source")
        ):
            scene = replace(self.scene, notice=self.refusal_of_code)
        if question := code_editor.question(scene):
            self.scene = scene
            return question
        self._hurried = (self._hurried + 1) % _STEPS_TO_A_WHOLE if message.get("hurried") else 0
        if self._hurried:
            self.scene, held = scene, message["plot"]
            others = [plot for plot in views_of(scene) if plot != held] or [held]
            some = render_some(scene, {held, others[(self._hurried - 1) % len(others)]})
            cards = {} if self._hurried % 2 else self._card_changes(page, is_hurried=True)
            return _take_changes(on_page, some) | cards | {"partial": True}

        scene.work.forget_wanted()
        self.scene = seek(scene)
        changes = _take_changes(on_page, render(self.scene)) | self._card_changes(page)
        if (fraction := scene.work.progress()) is not None:
            changes["progress"] = round(fraction, 3)
        return changes | code_editor.opened(scene, message)

    def _card_changes(self, page: object, is_hurried: bool = False) -> dict[str, Any]:
        found = self.cards and self.cards.changes(page, self.scene, is_hurried)
        return {"cards": found} if found else {}


def encode(reply: object) -> str:
    """Return a reply as compact JSON. A picture becomes its shapes, and bytes become base64."""

    def plain(value: Picture | bytes) -> object:
        if isinstance(value, Picture):
            return value.shapes
        return b2a_base64(value, newline=False).decode()

    return json.dumps(reply, default=plain, separators=(",", ":"), allow_nan=False)


def _take_changes(known: dict[str, Any], current: dict[str, Any]) -> dict[str, Any]:
    """Return the parts of ``current`` that differ from ``known``, and record them in ``known``.

    Nested dicts are compared key by key, and any other value is sent whole or not at all. Drawing
    functions are cached, so an unchanged picture is usually the very same object. A key that
    ``current`` lacks is left as it was, here and on the page.
    """
    changes = {}
    for key, value in current.items():
        if isinstance(value, dict):
            if inner := _take_changes(known.setdefault(key, {}), value):
                changes[key] = inner
        elif key not in known or (known[key] is not value and known[key] != value):
            changes[key] = known[key] = value
    return changes
