"""The two cards that Panel draws: Compare planners, and the lab's charts.

A card is an ordinary Panel layout. It is rendered into a Bokeh document of its own, and the page
holds a copy of that document. Bokeh's JSON patches keep the two in step. They travel in the page's
usual messages, so the cards work alike on the site, in a notebook and under `panel serve`.
static/js/cards.js is the other end.
"""

from typing import Any

from ...input.gestures import Message
from ...model.scene import Scene
from .card import Card
from .chart import Theme
from .comparison import ComparisonCard
from .lab import LabCard
from .mirror import Mirror

_KINDS: dict[str, type[Card]] = {"compare": ComparisonCard, "lab": LabCard}
_MOST_OPEN = 8


class Cards:
    """The cards that a dashboard's pages have opened. Each page has its own."""

    def __init__(self) -> None:
        self._open: dict[tuple[object, str], Mirror] = {}

    def gestures(self, message: Message, scene: Scene) -> list[Message]:
        """Give a "card" message to its card, and return the messages for the controls that it used.

        The message opens the card if need be. It gives the page's "theme", and may hold a
        "patch" from the page's copy of the document.
        """
        key = message.get("page"), message["card"]
        mirror = self._open.pop(key, None)
        if mirror and not mirror.receive(message.get("patch")):
            mirror.close()
            mirror = None
        if not mirror:
            mirror = Mirror(_KINDS[message["card"]](scene))
        self._open[key] = mirror
        self.close(keep=_MOST_OPEN)
        mirror.card.theme = Theme(*message.get("theme", ()))
        return mirror.card.take_gestures()

    def changes(self, page: object, scene: Scene, is_hurried: bool) -> dict[str, Any]:
        """Show the scene on a page's visible cards, and return what that page must do to follow."""
        found = {}
        for (owner, name), mirror in self._open.items():
            if owner == page:
                if mirror.card.is_visible(scene) and (not is_hurried or mirror.card.follows_drags):
                    mirror.card.follow(scene)
                found[name] = mirror.take_changes()
        return {name: change for name, change in found.items() if change}

    def close(self, keep: int = 0) -> None:
        """Close all cards but the ``keep`` that were used last."""
        while len(self._open) > keep:
            self._open.pop(next(iter(self._open))).close()
