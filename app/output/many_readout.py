"""The titles, key and robot menus around the pictures of three or more robots' space."""

from figure8.drawing.robots import sign_of
from figure8.robots import name

from ..glossary import marked
from ..model.query import memoised
from ..model.scene import Scene

_PROJECTION = {
    "flat-title": marked(
        "A pair’s [projection] <small>One point places two of the robots.</small>"
    ),
    "flat-key": "On a bar, the pair would hit another robot.",
}


def many_texts(scene: Scene) -> dict[str, str]:
    options = _options(scene.robots)
    holes = scene.space.spine.graph.holes if scene.space.spine else 0
    words = f"All three robots’ space, shrunk. It has {holes} hole{'s' * (holes != 1)}."
    spine = marked(f"The [spine|many spine] Z <small>{words}</small>")
    return _PROJECTION | {"across": options, "up": options, "chain-title": spine}


@memoised
def _options(robots: int) -> str:
    return "".join(
        f'<option value="{robot}">{sign_of(robot)} {name(robot)}</option>'
        for robot in range(robots)
    )
