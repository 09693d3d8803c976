"""What a control is: what it shows of the scene, and what it does to it."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from figure8.errors import InputError

from ..model.scene import Scene


class Control(NamedTuple):
    act: Callable[[Scene, Any], Scene]
    show: Callable[[Scene], Any] = lambda scene: None
    span: Callable[[Scene], tuple[float, float, float]] | None = None  # a slider's ends and step
    barred: Callable[[Scene], list[str]] | None = None  # the choices that cannot be made


def field(name: str, act: Callable[[Scene, str], Scene], show: Callable[[Scene], str]) -> Control:
    """A text field that keeps refused text, so that it can be mended."""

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
    """A control for a field of one of the scene's parts."""

    def act(scene: Scene, value: Any) -> Scene:
        return replace(scene, **{part: getattr(scene, part)._replace(**{name: value})})

    return Control(act, lambda scene: getattr(getattr(scene, part), name), span)
