"""`Control`, which ties a button, field or slider to the scene, and two ways to make one."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from figure8.errors import InputError

from ..model.scene import Scene


class Control(NamedTuple):
    """The behaviour of one control of the page.

    ``act`` returns the scene after the user has given the control a value. ``show`` returns the
    value that the control should display for a scene. For a button, that is whether it is enabled,
    or None if it always is.
    """

    act: Callable[[Scene, Any], Scene]
    show: Callable[[Scene], Any] = lambda scene: None
    span: Callable[[Scene], tuple[float, float, float]] | None = None  # a slider's ends and step
    choices: Callable[[Scene], Mapping[str, Any]] | None = None  # a widget's values, by label


def field(name: str, act: Callable[[Scene, str], Scene], show: Callable[[Scene], str]) -> Control:
    """Return a control for a text field. If ``act`` refuses the text, it stays to be corrected."""

    def attempt(scene: Scene, text: str) -> Scene:
        try:
            return act(scene, text).drafting(name, None)
        except InputError as error:
            return replace(scene.drafting(name, text), notice=str(error))

    def shown(scene: Scene) -> str:
        drafts = dict(scene.form.drafts)
        return drafts[name] if name in drafts else show(scene)

    return Control(attempt, shown)


def setting(
    part: str, name: str, span: Callable[[Scene], tuple[float, float, float]] | None = None
) -> Control:
    """Return a control that shows and sets the field ``name`` of the scene's part ``part``."""

    def act(scene: Scene, value: Any) -> Scene:
        return replace(scene, **{part: getattr(scene, part)._replace(**{name: value})})

    return Control(act, lambda scene: getattr(getattr(scene, part), name), span)
