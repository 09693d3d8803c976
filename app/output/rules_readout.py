"""The list of instructions."""

from figure8.planners import default_planner, planner_for
from figure8.planners.base import Rules
from figure8.robots import in_words

from ..glossary import marked
from ..model.query import memoised
from ..model.scene import Scene

_MOST_LISTED = 5


def instructions_html(scene: Scene) -> str:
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
