"""The list of instructions, and the comparison of the planners."""

from figure8.motion.states import separation
from figure8.planners import PLANNERS, default_planner, planner_for
from figure8.planners.base import Rules
from figure8.robots import in_words

from ..glossary import marked
from ..model.query import ENDS, memoised
from ..model.scene import Scene
from ..model.search import is_searching, route_of

_MOST_LISTED = 5


def planner_texts(scene: Scene) -> dict[str, str]:
    slots = {} if scene.view == "lab" else {"instructions": _instructions(scene)}
    if scene.view == "lab" or scene.form.compare:
        clearance = marked(f"[Clearance] <b>{scene.query.clearance:.3g}</b>")
        slots |= {"clearance": clearance, "caveat": _caveat(scene)}
    if scene.view != "lab" and scene.form.compare:
        slots["comparison"] = _comparison(scene)
    return slots


def barred_row(planner: str) -> str:
    """Return the table row for a planner that does not serve this number of robots."""
    return f'<li class="barred">Serves only {PLANNERS[planner].serves.label}</li>'


def _instructions(scene: Scene) -> str:
    """Return the card's HTML: a sentence about the planner, and the list of its instructions.

    If the planner has none, the card lists those of the space's default planner, and says so.
    """
    name, route, usual = scene.query.planner, scene.route, default_planner(scene.space)
    planner, active = planner_for(scene.space, name), route.instruction
    rules = planner.rules() or planner_for(scene.space, usual).rules()
    if route.reach:
        count = scene.complexity
        enough = count.bounds[1] if count and count.bounds else len(rules)
        lead = (
            f"Planner <b>steady</b>. Number {active} still applies if the positions are off by "
            f"under {route.reach:.2g}."
        )
        if len(rules) > enough:
            lead += f" It uses {in_words(len(rules))}, though {in_words(enough)} would do."
    elif active:
        lead = planner.preamble.format(name=name)
    else:
        whose = "the paper" if usual == "paper" else usual
        lead = f"The {name} planner has no such list. These are {whose}’s:"
    return f"<p>{marked(lead)}</p>{_rules(rules, active)}"


@memoised
def _rules(rules: Rules, active: int | None) -> str:
    """Return the list of instructions as HTML, with the ``active`` one marked.

    A long list has words for only three: the first two, and the active one or else the third. A row
    of numbered buttons then offers them all.
    """
    numbers = range(1, len(rules) + 1)
    is_short = len(rules) <= _MOST_LISTED
    items = "".join(
        f'<li aria-current="{str(number == active).lower()}"><i class="badge i{number}">{number}'
        f"</i><span><b>{when}.</b> {what}</span>{_show_me(number, 'Show me') * is_short}</li>"
        for number, (when, what) in enumerate(rules, 1)
        if is_short or number in (1, 2, max(active or 0, 3))
    )
    row = "".join(_show_me(number, str(number)) for number in numbers)
    return marked(f"<ol>{items}</ol>") + f'<div class="numbers">Show me {row}</div>' * (
        not is_short
    )


def _show_me(number: int, label: str) -> str:
    return (
        f'<button data-control="instruction" value="{number}" '
        f'aria-label="Show me instruction {number}">{label}</button>'
    )


def _comparison(scene: Scene) -> str:
    queries = {name: scene.query._replace(planner=name) for name in scene.query.planners}
    routes = {name: route_of(scene.work, query) for name, query in queries.items()}
    longest = max(route.duration for route in routes.values()) or 1

    def row(name: str) -> str:
        if name not in routes:
            return barred_row(name)
        duration = routes[name].duration
        result = f'<span class="bar"><i style="width: {duration / longest:.1%}"></i></span>'
        result += f"<b>{duration:.2f}</b>"
        if routes[name].planner != name:
            is_on = is_searching(scene.work, queries[name])
            result = f"<small>{'searching…' if is_on else 'gave up'}</small>"
        return f"<li><span>{scene.query.planners[name].trade_off}</span>{result}</li>"

    head = "<li><span>What it trades</span><span>This route takes</span></li>"
    return head + "".join(map(row, PLANNERS))


def _caveat(scene: Scene) -> str:
    """Return a sentence that compares the route's least separation with the clearance."""
    query = scene.query
    if query.robots == 1:
        return "One robot has nobody to keep clear of."
    least = f"{route_of(scene.work, query).min_separation:.3g} along the track"
    if not PLANNERS[query.planner].takes_clearance:
        return f"<b>{query.planner}</b> ignores it, and here keeps {least}."
    own = separation(query.network, query[:2])
    if own.min() < query.clearance - query.network.tolerance:
        return f"The {ENDS[own.argmin()]} has only {least}, which overrules it."
    return f"The robots come no nearer than {least}."
