"""The page's plain HTML controls, by name. Those that Panel draws are in `card_controls.py`.

Each has an element in the page whose `data-control` attribute is its name, except that
static/js/drawers.js works "compare". A control's value has the type that its element gives: text, a
number or a flag.
"""

from collections.abc import Callable

from figure8.track import Track
from figure8.tracks.draft import read_length
from figure8.tracks.text import write_text

from ..guide import STAGES, hexes
from ..guide.circle import RULES
from ..lab import swarm
from ..model.query import memoised
from ..model.scene import Scene
from ..model.sketch import Editor, Sketch
from ..tracks import changing, editing
from ..views import beside
from .control import Control, field, setting
from .query_controls import QUERY_CONTROLS

_text_of = memoised(str)


def _axis(axis: int) -> Control:
    """Return the control that chooses the robot along one axis of the projection.

    Choosing the robot that is on the other axis swaps the two.
    """

    def act(scene: Scene, number: str) -> Scene:
        robot, own, other = int(number), scene.display.pair[axis], scene.display.pair[1 - axis]
        if robot >= scene.robots or not scene.space.is_crowd:
            return scene
        partner = own if robot == other else other
        return scene.with_display(pair=(partner, robot) if axis else (robot, partner))

    return Control(
        act, lambda scene: str(scene.display.pair[axis]) if scene.space.is_crowd else None
    )


def _rule(scene: Scene) -> str:
    return next((name for name, flip in RULES.items() if flip == scene.lesson.flip), "own")


def _choose(scene: Scene, number: str) -> Scene:
    """Set the stage's switch.

    A choice that it lacks was meant for the last stage, and is dropped.
    """
    fits = scene.view in STAGES and int(number) < len(STAGES[scene.view].choices)
    return scene.with_lesson(choice=int(number)) if fits else scene


def _noises(scene: Scene) -> tuple[float, float, float]:
    most = swarm.max_noise(scene.network)
    return 0, most, most / 20


def _editing(change: Callable[[Editor], Editor], possible: Callable[[Editor], object]) -> Control:
    """Return a button of the track editor, which applies ``change`` and is enabled if ``possible``.

    If the change leaves a sketch that is not a track, the button also selects the Draw tool.
    """

    def act(scene: Scene, _: object) -> Scene:
        scene = editing.edited(scene, editing.refitted(scene, change(editing.editor_of(scene))))
        return scene.with_editing(tool="draw") if editing.editor_of(scene).hint else scene

    return Control(
        act, lambda scene: scene.view == "tracks" and bool(possible(editing.editor_of(scene)))
    )


def _set_length(scene: Scene, text: str) -> Scene:
    editor = editing.editor_of(scene)
    if editor.edge is None:
        return scene
    changed = editor.changed(editor.sketch.with_length(editor.edge, read_length(text)))
    return editing.edited(scene, changed._replace(edge=editor.edge))


def _length(scene: Scene) -> str:
    editor = scene.editing.editor
    return (
        f"{editor.sketch.edges[editor.edge].length:.10g}"
        if editor and editor.edge is not None
        else ""
    )


def _track_text(scene: Scene) -> str:
    sketch = editing.unfinished_sketch(scene)
    return write_text(sketch.named_edges) if sketch else _text_of(scene.query.track)


def _tool(scene: Scene, name: str) -> Scene:
    editor = editing.refitted(scene, editing.editor_of(scene))
    return scene.with_editing(tool=name, editor=editor._replace(vertex=None, edge=None))


CONTROLS = {
    **QUERY_CONTROLS,
    "goal_map": setting("lab", "goal_map"),
    "noise": Control(
        lambda scene, noise: scene.with_lab(noise=noise, watched=None),
        lambda scene: scene.lab.noise,
        _noises,
    ),
    "experiment": Control(
        lambda scene, name: scene.with_lab(
            experiment=name, kept=None, seeking=False, visited=None, watched=None
        ),
        lambda scene: scene.lab.experiment,
    ),
    "memory": setting("lab", "memory"),
    "redrive": Control(lambda scene, _: scene.with_lab(seed=scene.lab.seed + 1)),
    "revisit": Control(lambda scene, _: scene.with_lab(visited=None)),
    "jump": Control(lambda scene, _: scene.with_lab(seeking=True)),
    "dial": setting(
        "lesson", "dial", lambda s: (0, 1, STAGES[s.view].dial_step if s.view in STAGES else 0.01)
    ),
    "choice": Control(_choose),
    "rule": Control(lambda scene, name: scene.with_lesson(flip=RULES[name]), _rule),
    "brush": Control(
        lambda s, number: s.with_lesson(brush=int(number)), lambda s: str(s.lesson.brush)
    ),
    "enlarge": Control(
        lambda s, plot: s.with_display(enlarged=plot * (plot != s.display.enlarged))
    ),
    "timetable": setting("display", "timetable"),
    "beside": Control(lambda scene, plot: scene.with_display(beside=plot), beside),
    "across": _axis(0),
    "up": _axis(1),
    "collapse": setting("display", "collapse", lambda scene: (0, 1, 0.005)),
    "gallery": Control(lambda scene, name: changing.with_track(scene, Track(name))),
    "track": field("track", changing.with_text, _track_text),
    "tool": Control(_tool, lambda scene: scene.editing.tool),
    "length": field("length", _set_length, _length),
    "undo": _editing(Editor.undone, lambda editor: editor.past),
    "redo": _editing(Editor.redone, lambda editor: editor.future),
    "clear": _editing(lambda editor: editor.changed(Sketch()), lambda editor: editor.sketch.names),
    "again": Control(lambda s, _: s.with_lesson(seed=s.lesson.seed + 2, trip=None)),
    "wipe": Control(lambda scene, _: scene.with_lesson(paint=())),
    "win": Control(lambda scene, _: scene.with_lesson(paint=hexes.A_WIN)),
}
