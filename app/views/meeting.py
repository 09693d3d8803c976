"""An enlarged picture of the queries around a meeting, each in the colour of its route."""

import numpy as np

from figure8.checking.theorem import Meeting
from figure8.drawing.picture import Frame, Picture, closed
from figure8.drawing.robots import NOW, TWINS, draw_point

from ..lab.meeting import meeting_of, shows_thin_sets
from ..model.query import memoised
from ..model.scene import Scene
from .base import BLANK, Layers, View

FRAME = Frame(-4.2, 4.2, -1.36, 1.04, 420)

_HALF = 4.15, 1  # half the size of the square of queries, which is stretched to fill the card
_WAYS = {"ink": "one route", "twin": "a second", "third": "a third"}
_ROOM_FOR_WORDS = 14  # a wedge is labelled only if its outline has more points than this


class MeetingView(View):
    title = "Where three routes meet, enlarged"

    def frame(self, scene: Scene) -> Frame:
        return FRAME

    def layers(self, scene: Scene) -> Layers:
        found = meeting_of(scene)
        return Layers(backdrop=_draw(found, shows_thin_sets(scene)) if found else BLANK)


@memoised
def _draw(found: Meeting, is_thin: bool) -> Picture:
    picture = Picture()
    looks = dict(zip((wedge.colour for wedge in found.three), (NOW, *TWINS), strict=True))
    for wedge in found.wedges:
        look, corners = looks.get(wedge.colour), np.multiply([(0, 0), *wedge.outline], _HALF)
        color = "muted" if not look else "ink" if look is NOW else look.fill
        picture.areas(corners, color, 0.16 if look else 0)
        picture.lines(closed(corners), "muted", 1)
        is_played, number = any(wedge is other for other in found.three), wedge.answer.instruction
        middle = corners.mean(axis=0) * 0.7
        if len(wedge.outline) > _ROOM_FOR_WORDS:
            words = f"instruction {number}" if number else _WAYS.get(color, "")
            words = words if look else f"a fourth route{words and ', by '}{words}"
            middle = middle + (0, 0.1 * is_thin)
            picture.label(middle + (0.25 * is_played, 0), words, color, halo=True)
            if is_thin and number != 1:
                words = "inside a thin line" if number == 2 else "where thin lines cross"
                picture.label(middle + (0.25 * is_played, -0.32), words, size=11, halo=True)
            middle = middle - (0.9, 0)
        if look and is_played:
            draw_point(picture, middle, look)
    words = f"Each point is a query, coloured by its route. All are within {found.width:.0g}."
    picture.label((0, -1.2), words, size=11)
    return picture
