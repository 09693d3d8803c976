"""What the browser tests assert again and again."""

from urllib.parse import urlencode

import numpy as np
import pytest

from app.guide import STAGES
from app.input.links import VIEWS, read_link
from figure8.charts.eight import loops
from figure8.charts.eight.flat import Flat
from figure8.charts.eight.ring import Ring
from figure8.drawing.palette import LIGHT
from figure8.drawing.track_picture import track_picture_for
from figure8.eight import geometry
from figure8.eight.track import EIGHT
from figure8.inputs import read_state
from figure8.motion.states import ROBOTS
from figure8.robots import SHAPES

LINKS = [f"view={view}" for view in VIEWS] + [
    "view=code&rung=4",
    "timetable=1",
    "start=A0.3",
    "start=A0.3,B0.15,B0.7",
    "start=A0.3,B0.15,B0.7&view=lab",
    "track=k33&start=A0.5,B0.5,C0.5,D0.5,E0.5,F0.5",
    "track=y&start=A0.3,A0.6,B0.5,C0.5&view=tracks",
]
"""Every layout that the page has."""


# The view of a chart on one of Panel's cards, in the site's page.
CHART = """[...Bokeh.index]
  .find((view) => view.el.matches(`[data-card=${card}] > * > .whole`))
  .views.query_one((view) => view.model.name === chart)"""
CHART_PIXEL = f"""([card, chart, x, y]) => {{
  const {{ el, frame }} = {CHART};
  const box = el.getBoundingClientRect();
  return [box.left + frame.x_scale.compute(x), box.top + frame.y_scale.compute(y)];
}}"""
CHART_DATA = f"([card, chart, glyph]) => {CHART}.model.renderers[glyph].data_source.data"


def chart_data(page, card, chart, glyph):
    """The columns of one of a chart's glyphs, counted in the order in which they are drawn."""
    return page.evaluate(CHART_DATA, [card, chart, glyph])


def distinct_links():
    """`LINKS`, but only one of the stages that have the same pictures in the same arrangement."""
    kinds = {(*stage.companions(), "beside" in stage.parts): view for view, stage in STAGES.items()}
    others = {f"view={view}" for view in STAGES if view not in kinds.values()}
    return [link for link in LINKS if link not in others]


def near(found, expected, within):
    assert found is not None
    assert np.hypot(*np.subtract(found, expected)) <= within, (found, expected)


def markers_at(visitor, plot, points, ink="lead", of_robots=False):
    """The moving layer shows a marker at each of these points, and none elsewhere.

    Markers outside the track are points that stand for both robots, unless ``of_robots`` is set.
    In the configuration space, this leaves aside the robots on the axes and their guide lines.
    """
    points = np.reshape(points, (-1, 2))
    is_a_point = plot != "track" and not of_robots
    painted = np.array(visitor.painted(plot, "point" if ink == "lead" and is_a_point else ink))
    if plot == "flat":
        painted = painted[(painted > -0.06).all(axis=1)]
    distances = np.hypot(*(painted[:, None] - points).T)
    assert distances.min(axis=1).max() < 0.035
    assert distances.min(axis=0).max() < (0.25 if plot == "track" else 0.18)


def end_is(visitor, end, state, within=0.012):
    """The field and the address both hold this state. Returns it as they hold it."""
    text = visitor.control(end).input_value()
    assert visitor.link[end] == text
    assert geometry.distance(read_state(EIGHT, text, end), state) <= within, (text, state)
    return read_state(EIGHT, text, end)


def marker(visitor, plot, end, shape="square"):
    """Where a figure draws a robot's start or goal, or the point that stands for both robots'."""
    fill, edge = LIGHT[f"{shape}-pale"], LIGHT[shape]
    if plot != "track":
        fill, edge = LIGHT["paper"], LIGHT["ink"]
    look = fill if end == "start" else "transparent", edge
    marks = [m for m in visitor.shapes(plot, "marks") if (m["fill"], m["edge"]) == look]
    return marks[-1]["x"], marks[-1]["y"]


def views_agree(visitor):
    """Every view, the fields and the page's state show the route of the query in the address."""
    route = visitor.route
    assert visitor.data("instruction") == str(route.instruction or "none")
    assert float(visitor.data("duration")) == pytest.approx(route.duration)
    for end, state in (("start", route.start), ("goal", route.goal)):
        end_is(visitor, end, state, 0)
        for shape, u in zip(ROBOTS, state, strict=True):
            near(marker(visitor, "track", end, shape), loops.place(u), 1e-3)
        assert geometry.distance(Flat().locate(marker(visitor, "flat", end), 1e-3), state) < 1e-3
        near(marker(visitor, "chain", end), Ring().place(state), 1e-3)
    if visitor.data("drawer") == "compare":
        assert visitor.card("compare").page.get_by_role("radio", name=route.planner).is_checked()


def robots_agree(visitor, robots):
    """`views_agree` for any number: the track, the timetable, the fields and the page's state."""
    route = visitor.route
    assert (visitor.data("robots"), len(route.start)) == (str(robots), robots)
    assert visitor.data("instruction") == str(route.instruction or "none")
    assert float(visitor.data("duration")) == pytest.approx(route.duration)
    track_picture = track_picture_for(
        read_link(urlencode(visitor.link)).network, 520, 290
    )  # as it was drawn
    for end, state in (("start", route.start), ("goal", route.goal)):
        assert visitor.control(end).input_value() == visitor.link[end]
        for name, u in zip(SHAPES, state, strict=False):
            look = LIGHT[f"{name}-pale"] if end == "start" else "transparent", LIGHT[name]
            on_track, timed = (
                [
                    (m["x"], m["y"])
                    for m in visitor.shapes(p, "marks")
                    if (m["fill"], m["edge"]) == look
                ]
                for p in ("track", "times")
            )
            near(*on_track, track_picture.place(u), 1e-3)
            assert len(timed) == 1


def is_moving(visitor):
    return visitor.page.wait_for_function(f"scrub.valueAsNumber !== {visitor.t}").json_value()


def is_still(visitor):
    before = visitor.t
    visitor.page.wait_for_timeout(1300)  # longer than the rest between plays
    return visitor.t == before
