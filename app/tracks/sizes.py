"""How much room the track's picture gets."""

from figure8.drawing.any_track import MARGIN

from ..model.parts import CODE_VIEW
from ..model.scene import Scene
from ..model.sketch import Editor

# The picture's width and height in pixels, for an ordinary track and for a large one.
SNUG, _ROOMY = (500, 280), (840, 540)
_ABOVE_THE_TIMETABLE, _BESIDE_THE_TIMETABLE = (520, 290), (680, 440)
_BESIDE_THE_CODE = (400, 290), (470, 270)  # with another picture beside it, and without
Room = tuple[int, int, int]  # a width, a height and a margin


def track_size(scene: Scene) -> tuple[int, int]:
    """Return the width and height of the track's picture, in pixels."""
    is_alone = not scene.space.space_picture
    if scene.view == CODE_VIEW:
        return _BESIDE_THE_CODE[is_alone]
    if not scene.has_timetable:
        return _ROOMY if scene.network.is_large else scene.profile.size
    return _BESIDE_THE_TIMETABLE if scene.network.is_large or is_alone else _ABOVE_THE_TIMETABLE


def is_roomy(editor: Editor) -> bool:
    """Whether the editor has the wide frame of a large track.

    This goes by the frame and not the sketch, so that the layout holds still during edits.
    """
    return editor.frame.width != SNUG[0]


def editor_room(scene: Scene) -> Room:
    """Return the room for editing a large track, which is the room it has outside the editor.

    The frame is then the same in both, so a zoom outlasts a change of tool.
    """
    return *(_BESIDE_THE_TIMETABLE if scene.has_timetable else _ROOMY), MARGIN
