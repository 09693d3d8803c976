"""The base class of the cards."""

from typing import Any

import panel as pn
import param

from ...input.card_controls import CARD_CONTROLS
from ...input.gestures import Message
from ...model.scene import Scene
from .chart import Theme


class Card(pn.viewable.Viewer):
    """A Panel layout whose widgets are bound to its parameters, and those to the scene.

    A parameter that has the name of one of `CARD_CONTROLS` is that control. `follow` gives it the
    scene's value. A slider's ends and step go into a second parameter, such as `clearance_span`.

    A value from a widget is not acted on here. It becomes a gesture for the session, so that
    data flows one way as it does on the rest of the page.
    """

    theme = Theme()

    def __init__(self, scene: Scene) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self._controls = [name for name in CARD_CONTROLS if name in self.param]
        self._gestures: list[Message] = []
        self._is_showing = False
        self._show_controls(scene)
        self.param.watch(self._changed, self._controls)

    def __panel__(self) -> pn.Column:
        raise NotImplementedError

    @property
    def follows_drags(self) -> bool:
        """Whether the card should be drawn again during a drag, and not only when it rests."""
        return True

    def is_visible(self, scene: Scene) -> bool:
        raise NotImplementedError

    def draw(self, scene: Scene) -> None:
        """Bring the charts and the words up to date."""
        raise NotImplementedError

    def follow(self, scene: Scene) -> None:
        self._show_controls(scene)
        self.draw(scene)

    def use(self, control: str, value: Any = None) -> None:
        """Note that the user has given a control a value, or pressed it."""
        self._gestures.append({"kind": "control", "name": control, "value": value})

    def take_gestures(self) -> list[Message]:
        gestures, self._gestures = self._gestures, []
        return gestures

    def _changed(self, event: param.parameterized.Event) -> None:
        if not self._is_showing:
            self.use(event.name, _tidy(event.new))

    def _show_controls(self, scene: Scene) -> None:
        self._is_showing = True
        try:
            for name in self._controls:
                control, parameter = CARD_CONTROLS[name], self.param[name]
                if control.choices and (choices := control.choices(scene)) != parameter.names:
                    parameter.objects = dict(choices)
                if control.span:
                    setattr(self, f"{name}_span", control.span(scene))
                if _tidy(value := control.show(scene)) != _tidy(getattr(self, name)):
                    setattr(self, name, value)
        finally:
            self._is_showing = False


def _tidy(value: Any) -> Any:
    """Remove the rounding error that a slider's steps leave, as in 0.15000000000000002."""
    return float(f"{value:.14g}") if isinstance(value, float) else value
