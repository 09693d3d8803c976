"""The controls: what each shows of the scene, and what it does to it.

Each has an element in the page whose `data-control` is its name. A value is as that element holds
it: text, a number or a flag.
"""

import random
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from figure8.errors import InputError
from figure8.inputs import read_clearance, read_planner, read_state
from figure8.motion.order import reachable
from figure8.motion.states import rounded, separation
from figure8.planners import PLANNERS
from figure8.stability import uniform_queries
from figure8.track import Track
from figure8.tracks.draft import read_length
from figure8.tracks.notation import write_briefly

from ..guide import STAGES, hexes
from ..guide.circle import RULES
from ..lab import swarm
from ..model import crew, tracks
from ..model.examples import PUZZLES, example_name, example_of, puzzle
from ..model.places import scattered
from ..model.query import ENDS, End, remember
from ..model.scene import Scene
from ..model.sketch import Editor, Sketch
from ..views import beside
from ..views.room import is_unfinished

_text_of = remember(str)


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


def _end_field(end: End) -> Control:
    return field(
        end, lambda s, text: _typed(s, end, text), lambda s: write_briefly(s.network, s.state(end))
    )


def _typed(scene: Scene, end: End, text: str) -> Scene:
    """More positions add robots. Fewer may be a slip, so they count once both fields agree."""
    network, waiting = scene.network, dict(scene.form.drafts).get(ENDS[end == "start"], "")
    with suppress(InputError):
        state = read_state(network, text, end, None)
        with suppress(InputError):
            other = read_state(network, waiting, "", len(state))
            ends = (state, other) if end == "start" else (other, state)
            if len(state) != scene.robots:
                return crew.asking(scene, crew.with_ends(scene.query, *ends))
        if len(state) > scene.robots:
            return crew.asking(scene, crew.from_one_end(scene.query, end, state))
    return scene.placing(end, text)


def _random(scene: Scene, _: object) -> Scene:
    network = scene.network
    if scene.robots != 2:
        return scene.between(*scattered(network, scene.robots, random.Random()))
    queries = (
        [rounded(network, end, 2) for end in ends]
        for ends in uniform_queries(network, random.randrange(2**30))
    )
    roomy = (
        q
        for q in queries
        if separation(network, q).min() > network.max_clearance / 5 and reachable(network, *q)
    )
    return scene.between(*next(roomy))


def _example(scene: Scene, name: str) -> Scene:
    example = puzzle(name) if name in PUZZLES else scene.terrain.examples.get(name)
    if not example:
        return scene
    if example.track != scene.query.track:
        scene = tracks.with_track(scene, example.track)
    return crew.asking(scene, crew.with_ends(scene.query, *example[:2])).between(*example[:2])


def _planner(scene: Scene, name: str) -> Scene:
    query = scene.query._replace(planner=read_planner(name, scene.robots))
    return scene.asking(query).with_form(for_two="")


def _clearance(scene: Scene, value: float) -> Scene:
    clearance = read_clearance(scene.network, value, scene.robots)
    return scene.asking(scene.query._replace(clearance=clearance))


def _show_instruction(scene: Scene, number: str) -> Scene:
    query = example_of(int(number), scene.query)
    return scene.between(*query[:2]).asking(query)


def _clearances(scene: Scene) -> tuple[float, float, float]:
    step = float(f"{scene.network.max_clearance / 50:.1g}")
    return step, scene.network.clearance_limit(scene.robots), step


def _paired(scene: Scene, axis: int, robot: int) -> Scene:
    """Choosing the robot of the other axis swaps the two."""
    if scene.robots <= max(robot, 2):
        return scene
    own, other = scene.sight.pair[axis], scene.sight.pair[1 - axis]
    partner = own if robot == other else other
    return scene.with_sight(pair=(partner, robot) if axis else (robot, partner))


def _rule(scene: Scene) -> str:
    return next((name for name, flip in RULES.items() if flip == scene.lesson.flip), "own")


def _choose(scene: Scene, number: str) -> Scene:
    """A choice that was meant for the stage before is dropped."""
    fits = scene.view in STAGES and int(number) < len(STAGES[scene.view].choices)
    return scene.with_lesson(choice=int(number)) if fits else scene


def _noises(scene: Scene) -> tuple[float, float, float]:
    most = swarm.max_noise(scene.network)
    return 0, most, most / 20


def _editing(change: Callable[[Editor], Editor], possible: Callable[[Editor], object]) -> Control:
    """A button of the editor. It puts a drawing tool in hand if what it leaves is no track."""

    def act(scene: Scene, _: object) -> Scene:
        scene = tracks.edited(scene, tracks.refitted(change(tracks.editor_of(scene))))
        return scene.with_workshop(tool="draw") if tracks.editor_of(scene).hint else scene

    return Control(
        act, lambda scene: scene.view == "tracks" and bool(possible(tracks.editor_of(scene)))
    )


def _set_length(scene: Scene, text: str) -> Scene:
    editor = tracks.editor_of(scene)
    if editor.edge is None:
        return scene
    changed = editor.changed(editor.sketch.with_length(editor.edge, read_length(text)))
    return tracks.edited(scene, changed._replace(edge=editor.edge))


def _length(scene: Scene) -> str:
    editor = scene.workshop.editor
    return (
        f"{editor.sketch.edges[editor.edge].length:.10g}"
        if editor and editor.edge is not None
        else ""
    )


def _tool(scene: Scene, name: str) -> Scene:
    editor = tracks.refitted(tracks.editor_of(scene))
    return scene.with_workshop(tool=name, editor=editor._replace(vertex=None, edge=None))


CONTROLS = {
    "fewer": Control(lambda scene, _: crew.stepped(scene, -1), lambda scene: scene.robots > 1),
    "more": Control(lambda s, _: crew.stepped(s, 1), lambda s: s.robots < crew.MOST_STEPPED),
    "end": setting("form", "end"),
    "start": _end_field("start"),
    "goal": _end_field("goal"),
    "swap": Control(lambda s, _: s.between(s.query.goal, s.query.start)),
    "random": Control(_random),
    "example": Control(_example, lambda scene: example_name(scene.query) or ""),
    "instruction": Control(_show_instruction),
    "snap": setting("form", "snap"),
    "compare": Control(
        lambda s, value: s.with_form(compare=value == "yes"),
        lambda s: "yes" if s.form.compare else "no",
    ),
    "planner": Control(
        _planner,
        lambda scene: scene.query.planner,
        barred=lambda scene: [name for name in PLANNERS if not crew.serves(name, scene.robots)],
    ),
    "clearance": Control(_clearance, lambda scene: scene.query.clearance, _clearances),
    "goal_map": setting("lab", "goal_map"),
    "noise": setting("lab", "noise", _noises),
    "experiment": Control(
        lambda scene, name: scene.with_lab(experiment=name, kept=None, seeking=False),
        lambda scene: scene.lab.experiment,
    ),
    "memory": setting("lab", "memory"),
    "redrive": Control(lambda scene, _: scene.with_lab(seed=scene.lab.seed + 1)),
    "jump": Control(lambda scene, _: scene.with_lab(seeking=True)),
    "dial": setting(
        "lesson", "dial", lambda s: (0, 1, STAGES[s.view].dial_step if s.view in STAGES else 0.01)
    ),
    "choice": Control(_choose),
    "rule": Control(lambda scene, name: scene.with_lesson(flip=RULES[name]), _rule),
    "brush": Control(
        lambda s, number: s.with_lesson(brush=int(number)), lambda s: str(s.lesson.brush)
    ),
    "enlarge": Control(lambda s, plot: s.with_sight(enlarged=plot * (plot != s.sight.enlarged))),
    "timetable": setting("sight", "timetable"),
    "beside": Control(lambda scene, plot: scene.with_sight(beside=plot), beside),
    "across": Control(lambda scene, robot: _paired(scene, 0, int(robot))),
    "up": Control(lambda scene, robot: _paired(scene, 1, int(robot))),
    "collapse": setting("sight", "collapse", lambda scene: (0, 1, 0.005)),
    "gallery": Control(lambda scene, name: tracks.with_track(scene, Track(name))),
    "track": field(
        "track", tracks.with_text, lambda s: "" if is_unfinished(s) else _text_of(s.query.track)
    ),
    "tool": Control(_tool, lambda scene: scene.workshop.tool),
    "length": field("length", _set_length, _length),
    "undo": _editing(Editor.undone, lambda editor: editor.past),
    "redo": _editing(Editor.redone, lambda editor: editor.future),
    "clear": _editing(lambda editor: editor.changed(Sketch()), lambda editor: editor.sketch.names),
    "again": Control(lambda s, _: s.with_lesson(seed=s.lesson.seed + 2, trip=None)),
    "wipe": Control(lambda scene, _: scene.with_lesson(paint=())),
    "win": Control(lambda scene, _: scene.with_lesson(paint=hexes.A_WIN)),
}
