"""Links: the query string that reopens a scene. See docs/formats.md."""

from urllib.parse import parse_qsl

from figure8.errors import OptionError, quoted
from figure8.inputs import read_clearance, read_planner, read_state
from figure8.notation import read_number, write_state

from . import lab
from .examples import OPENING
from .guide import STAGES
from .scene import Query, Scene

MAX_LINK = 4000
VIEWS = ("plan", "lab", *STAGES)


def write_link(scene: Scene) -> str:
    """Exact, so that a route on instruction 2 or 3 stays on it."""
    start, goal, planner, clearance = scene.query
    link = (
        f"start={write_state(start)}&goal={write_state(goal)}"
        f"&planner={planner}&clearance={clearance!r}&view={scene.view}"
    )
    if noise := lab.noise(scene):
        link += f"&noise={noise!r}"
    if rival := lab.rival(scene):
        link += f"&start2={write_state(rival.start)}&goal2={write_state(rival.goal)}"
    return link


def read_link(link: str) -> Scene:
    """Missing parameters take defaults, and unknown ones are ignored. Raises InputError."""
    if len(link) > MAX_LINK:
        raise OptionError(f"it has {len(link):,} characters; the limit is {MAX_LINK:,}")
    # A link copied out of a page's source has &amp; for &.
    pairs = parse_qsl(link.removeprefix("?").replace("&amp;", "&"), keep_blank_values=True)
    given = {name.lower(): value for name, value in pairs}

    def ends(suffix: str, default: Query) -> Query:
        return default._replace(
            start=read_state(given.get(f"start{suffix}", default.start), f"start{suffix}"),
            goal=read_state(given.get(f"goal{suffix}", default.goal), f"goal{suffix}"),
        )

    query = ends("", OPENING)._replace(
        planner=read_planner(given.get("planner") or OPENING.planner),
        clearance=read_clearance(given.get("clearance") or OPENING.clearance),
    )
    rival = ends("2", query)
    noise = read_number(given.get("noise") or "0")
    if noise is None or not 0 <= noise <= lab.MAX_NOISE:
        raise OptionError(f"noise {quoted(given['noise'])} must be from 0 to {lab.MAX_NOISE}")
    view = read_view(given.get("view") or "plan")
    return Scene(query, view, noise=noise, rival=None if rival == query else rival)


def read_view(text: str) -> str:
    view = text.strip(" .,)").lower()  # a link may have taken in the end of its sentence
    if view not in VIEWS:
        raise OptionError(f"unknown view {quoted(text)}")
    return view
