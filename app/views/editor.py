"""The view of the track while a drawing tool is selected.

An *item* is a number for something that a gesture can hold: k for vertex k, and −1 − e for edge e.
None stands for empty space, or for the pen, which is a handle that lets the keyboard draw anywhere.
"""

import math

import numpy as np

from figure8.charts.base import Point
from figure8.drawing import any_track
from figure8.drawing.picture import Frame, Picture, mark_style
from figure8.tracks.bends import STRAIGHT
from figure8.tracks.network import letter

from ..model.parts import Grip
from ..model.query import memoised
from ..model.scene import Scene
from ..model.sketch import Editor, Sketch
from ..tracks.editing import drawing_of, edited, editor_of
from ..tracks.freehand import loop_at, tidy, with_stroke
from ..tracks.sizes import is_roomy
from .base import BLANK, Handle, Layers, Touch, View, handle

_KEYS = ("Enter", " ", "Delete", "Backspace", "Escape")
_HELD = [mark_style("circle", 12, "ink", "paper")]
_STEP = 16  # pixels for each arrow key


class EditorView(View):
    title = "The track, being edited"
    takes_every_drag = True

    def frame(self, scene: Scene) -> Frame:
        return _frame(scene)

    def whole(self, scene: Scene) -> Frame | None:
        editor = editor_of(scene)
        return editor.frame if is_roomy(editor) else None

    def layers(self, scene: Scene) -> Layers:
        editor = editor_of(scene)
        return Layers(
            hint=_chosen(editor.sketch, editor.vertex, editor.edge),
            backdrop=_draw(editor.sketch, _frame(scene)),
            others=BLANK if editor.hint else _crossings(scene.network),
            route=_ink(editor.stroke if scene.pointers.grip else ()),
        )

    def handles(self, scene: Scene) -> list[Handle]:
        editor = editor_of(scene)
        (names, places, edges, *_), drawing = editor.sketch, drawing_of(editor.sketch)
        pen = handle(
            _pen(editor), "The pen. Arrow keys move it, and Enter uses the tool there", keys=_KEYS
        )
        vertices = [
            handle(
                place,
                f"Vertex {name}. Arrow keys move it; Enter uses the tool; Delete removes it",
                item=k,
                marks=_HELD if scene.editing.tool == "move" else (),
                keys=_KEYS,
            )
            for k, (name, place) in enumerate(zip(names, places, strict=True))
        ]
        middles = drawing.at(np.arange(len(edges)), np.full(len(edges), 0.5)).tolist()
        return [
            pen,
            *vertices,
            *(
                handle(
                    point,
                    f"Edge {letter(k)}. Enter chooses it; Delete removes it",
                    item=-1 - k,
                    keys=_KEYS,
                )
                for k, point in enumerate(middles)
            ),
        ]

    def put(self, scene: Scene, touch: Touch, grip: Grip) -> Scene:
        return _use_tool(scene, _item_at(editor_of(scene), touch), touch.point)

    def drag(self, scene: Scene, touch: Touch, grip: Grip) -> Scene:
        """Extend the freehand line with the Draw tool, or move a vertex with the Move tool.

        Only the sketch changes here. The scene's track follows at the `release`.
        """
        editor = editor_of(scene)
        if scene.editing.tool == "draw":
            stroke = (grip.origin, *touch.trail, touch.point)
            return scene.with_editing(editor=editor._replace(stroke=stroke))
        if grip.vertex is None:  # the first step picks up a vertex, and makes one entry for Undo
            item = _item_at(
                editor, touch._replace(point=grip.origin, tolerance=touch.tolerance + 4)
            )
            if item is None or item < 0 or scene.editing.tool == "erase":
                return scene
            grip = grip._replace(vertex=item)
            editor = editor.changed(editor.sketch)._replace(hint=editor.hint)
        if not _holds(editor, grip.vertex):
            return scene
        moved = editor.sketch.moved(grip.vertex or 0, tidy(_frame(scene), touch.point))
        return scene.with_editing(editor=editor._replace(sketch=moved)).with_pointers(grip=grip)

    def release(self, scene: Scene, grip: Grip) -> Scene:
        editor = editor_of(scene)
        if scene.editing.tool != "draw":
            return scene if grip.vertex is None else edited(scene, editor)
        stroke, editor = editor.stroke, editor._replace(stroke=())
        drawn = with_stroke(editor.sketch, stroke, _frame(scene))
        if drawn == editor.sketch:  # the drag drew nothing, so treat it as a click that slipped
            touch = Touch(grip.origin, _frame(scene).pixel, 10)
            return self.put(scene.with_editing(editor=editor), touch, grip)
        return edited(scene, editor.changed(drawn)._replace(edge=len(drawn.edges) - 1))

    def cancel(self, scene: Scene, grip: Grip) -> Scene:
        if scene.editing.tool != "draw":
            return self.release(scene, grip)
        return scene.with_editing(editor=editor_of(scene)._replace(stroke=()))

    def nudge(self, scene: Scene, grip: Grip, heading: tuple[int, int], fine: bool) -> Scene:
        editor = editor_of(scene)
        if (grip.item or 0) < 0 or not _holds(editor, grip.item):
            return scene
        x, y = _pen(editor) if grip.item is None else editor.sketch.places[grip.item]
        step = _frame(scene).pixel * (2 if fine else _STEP)
        point = tidy(editor.frame, (x + heading[0] * step, y + heading[1] * step))
        if grip.item is None:
            return scene.with_editing(editor=editor._replace(pen=point))
        return edited(scene, editor.changed(editor.sketch.moved(grip.item, point)))

    def press(self, scene: Scene, grip: Grip, key: str) -> Scene:
        editor = editor_of(scene)
        if key == "Escape":
            return scene.with_editing(editor=editor._replace(vertex=None, edge=None))
        item = grip.item
        if item is None:
            item = _item_at(editor, Touch(_pen(editor), _frame(scene).pixel, 6))
        return (
            _erase(scene, item)
            if key in ("Delete", "Backspace")
            else _use_tool(scene, item, _pen(editor))
        )


def _use_tool(scene: Scene, item: int | None, point: Point) -> Scene:
    """Return the scene after the current tool is used on an item, or on the empty ``point``."""
    editor = editor_of(scene)
    sketch = editor.sketch
    if scene.editing.tool == "erase":
        return _erase(scene, item)
    if not _holds(editor, item):
        return scene
    if item is not None and item < 0:
        return scene.with_editing(editor=editor._replace(vertex=None, edge=-1 - item)).drafting(
            "length", None
        )
    if scene.editing.tool == "move":
        return scene.with_editing(editor=editor._replace(vertex=None, edge=None))
    if item is not None and editor.vertex is None:
        return scene.with_editing(editor=editor._replace(vertex=item, edge=None))
    if item is None:
        sketch, item = sketch.with_vertex(tidy(_frame(scene), point)), len(sketch.names)
    if editor.vertex is None:
        return edited(scene, editor.changed(sketch))
    bend = loop_at(sketch, item, editor.frame) if item == editor.vertex else STRAIGHT
    joined = editor.changed(sketch.with_edge(editor.vertex, item, bend))
    return edited(scene, joined._replace(edge=len(sketch.edges)))


def _erase(scene: Scene, item: int | None) -> Scene:
    editor = editor_of(scene)
    if item is None or not _holds(editor, item):
        return scene
    sketch = (
        editor.sketch.without_edge(-1 - item) if item < 0 else editor.sketch.without_vertex(item)
    )
    return edited(scene, editor.changed(sketch))


def _holds(editor: Editor, item: int | None) -> bool:
    """Whether the sketch still has an item, which may have gone while a gesture was queued."""
    return item is None or -len(editor.sketch.edges) <= item < len(editor.sketch.names)


def _item_at(editor: Editor, touch: Touch) -> int | None:
    """Return the item of the vertex under the pointer, or else of the edge, or else None."""
    misses = [math.dist(place, touch.point) / touch.pixel for place in editor.sketch.places]
    if min(misses, default=math.inf) <= touch.tolerance + 4:
        return misses.index(min(misses))
    if editor.sketch.edges:
        edge, _, miss = drawing_of(editor.sketch).nearest(touch.point)
        if miss <= touch.tolerance * touch.pixel:
            return -1 - edge
    return None


def _pen(editor: Editor) -> Point:
    left, right, bottom, top, _ = editor.frame
    return editor.pen or (0.93 * left + 0.07 * right, 0.9 * bottom + 0.1 * top)


def _frame(scene: Scene) -> Frame:
    editor = editor_of(scene)
    return scene.display.part_of(editor.frame) if is_roomy(editor) else editor.frame


@memoised
def _draw(sketch: Sketch, frame: Frame) -> Picture:
    picture = any_track.backdrop(drawing_of(sketch), sketch.names, frame)
    picture.marks(sketch.places, "circle", 8 if len(sketch.names) > 20 else 13, "ink", "paper")
    return picture


@memoised
def _chosen(sketch: Sketch, vertex: int | None, edge: int | None) -> Picture:
    picture = Picture()
    if edge is not None:
        picture.lines(drawing_of(sketch).curves[edge], "glow", 24)
    if vertex is not None:
        picture.marks(sketch.places[vertex], "circle", 28, "glow", "glow")
    return picture


_crossings = memoised(any_track.draw_crossings)


@memoised
def _ink(stroke: tuple[Point, ...]) -> Picture:
    picture = Picture()
    picture.lines(stroke, "muted", 3)
    return picture
