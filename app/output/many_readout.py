"""The words round the pictures of three or more robots' space."""

from figure8.drawing.robots import sign_of
from figure8.robots import name

from ..model.glossary import marked
from ..model.query import remember
from ..model.scene import Scene
from ..model.shape import holes_of

_SHADOW = {
    "flat-title": marked("A pair’s [shadow]"),
    "flat-key": "A bar is another robot, now. The pair may not touch it.",
}


def many_texts(scene: Scene) -> dict[str, str]:
    across, up = (_options(scene.robots, robot) for robot in scene.sight.pair)
    spine = marked(f"The [spine|many spine] <small>{holes_of(scene)} holes</small>")
    return _SHADOW | {"across": across, "up": up, "chain-title": spine}


@remember
def _options(robots: int, chosen: int) -> str:
    return "".join(
        f'<option value="{robot}"{" selected" * (robot == chosen)}>{sign_of(robot)} {name(robot)}'
        "</option>"
        for robot in range(robots)
    )
