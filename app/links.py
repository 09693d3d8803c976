"""Links: the query string that reopens a scene. See docs/formats.md."""

from urllib.parse import parse_qsl

from figure8.errors import OptionError, quoted
from figure8.inputs import read_clearance, read_planner, read_state
from figure8.notation import write_state

from .examples import OPENING
from .guide import STAGES
from .scene import Query

MAX_LINK = 4000
VIEWS = ("plan", "lab", *STAGES)


def write_link(query: Query, view: str) -> str:
    """Exact, so that a route on instruction 2 or 3 stays on it."""
    return (
        f"start={write_state(query.start)}&goal={write_state(query.goal)}"
        f"&planner={query.planner}&clearance={query.clearance!r}&view={view}"
    )


def read_link(link: str) -> tuple[Query, str]:
    """The query and view. Missing parameters take defaults, and unknown ones are ignored.

    Raises InputError for a bad value.
    """
    if len(link) > MAX_LINK:
        raise OptionError(f"it has {len(link):,} characters; the limit is {MAX_LINK:,}")
    given = dict(parse_qsl(link.removeprefix("?"), keep_blank_values=True))
    query = Query(
        read_state(given.get("start", OPENING.start), "start"),
        read_state(given.get("goal", OPENING.goal), "goal"),
        read_planner(given.get("planner") or OPENING.planner),
        read_clearance(given.get("clearance") or OPENING.clearance),
    )
    return query, read_view(given.get("view") or "plan")


def read_view(text: str) -> str:
    if text.strip().lower() not in VIEWS:
        raise OptionError(f"unknown view {quoted(text)}")
    return text.strip().lower()
