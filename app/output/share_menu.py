"""What the Share menu offers, and when it refuses. `downloads.py` makes the files."""

from ..guide import STAGES, playing_of, views_of
from ..model.parts import CODE_VIEW
from ..model.query import ENDS
from ..model.scene import Scene
from ..views.room import is_editing

# The link, and the route's files in `downloads.py`. Importing that here would slow the first load.
_OF_THE_ROUTE = ("link", "csv", "json", "waypoints")
_NAMES = {
    "guide": "Main picture",
    "track": "Track",
    "times": "Timetable",
    "flat": "Configuration space",
    "chain": "Spine",
    "zoom": "The jump, enlarged",
}


def menu(scene: Scene) -> str:
    """Return the menu's HTML: a row for each picture on show, and one for any animation."""
    names = _NAMES | ({"flat": "A pair’s projection"} if scene.space.is_crowd else {})
    rows: list[tuple[str, str, tuple[str, ...]]] = [
        (names[plot], plot, ("svg", "png")) for plot in views_of(scene)
    ]
    is_clip = scene.view in STAGES and STAGES[scene.view].is_clip
    if is_clip or playing_of(scene).seconds:
        rows.append(("Animation", scene.view if is_clip else "route", ("gif",)))
    return "".join(
        f"<p>{name} "
        + "".join(
            f'<button data-save="{plot}.{kind}" aria-label="{name} as '
            f'{kind.upper()}">{kind.upper()}</button>'
            for kind in kinds
        )
        + "</p>"
        for name, plot, kinds in rows
    )


def withheld(scene: Scene, what: str = "link") -> str:
    """Return why a link or a file is refused, or an empty string if it can be given.

    It is refused if it would lack what the user has just entered: a start or a goal whose text was
    not accepted, or a sketch that is not yet a track. The trips are refused if there are none.
    """
    if what == "trips":
        from ..lab.measuring import key_of, records_of  # fetched on first use

        is_slow = key_of(scene)[0] in records_of(scene).too_slow
        return "No trip has been measured for this planner, since it is too slow here." * is_slow
    refused = [end for end, _ in scene.form.drafts if end in ENDS]
    if refused and what in _OF_THE_ROUTE and scene.view not in STAGES:
        return (
            f"The {refused[0]} that you typed was refused, so this would give the route from "
            "before. Correct it first."
        )
    is_the_sketch = what == "track" and is_editing(scene)
    hint = scene.editing.editor and scene.editing.editor.hint
    if not hint or is_the_sketch or scene.view in (CODE_VIEW, *STAGES):
        return ""
    return (
        f"Your sketch is not finished ({hint}), so this would give the track from before it. "
        "Finish the sketch, or undo your last change to it."
    )
