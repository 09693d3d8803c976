"""The words beside the plots, as HTML for each named slot of the page."""

from html import escape

from figure8.motion.legs import Phase
from figure8.motion.states import State, separation
from figure8.planners import PLANNERS
from figure8.route import Route
from figure8.tracks.notation import write_position, write_state

from ..guide import STAGES
from ..model.glossary import POSITION, marked, marked_step, position, sentence
from ..model.instructions import Rules
from ..model.query import ENDS, Query, remember
from ..model.scene import Scene
from ..model.shape import topology_of
from ..model.terrain import terrain_of
from ..views.actors import steps_of
from .lab_readout import lab_texts
from .track_readout import track_texts

_PHASES = {
    Phase.ONTO: "[Slide|retract] onto {}",
    Phase.ALONG: "Along {}",
    Phase.OFF: "Slide off to the goal",
}
_QUESTION = marked(
    "How many [instructions|instruction] does it take to bring two robots from any start to any "
    "goal without a collision?"
)
_TAKES = marked("[takes|duration]")
_KEY = marked("[Coloured lines|spine] · [dots|vertex] · [pole] · [glued sides|glued] · ✕ collision")


def texts(scene: Scene, route: Route) -> dict[str, str]:
    """A user's text reaches only the notice, the announcement and the steps, all escaped."""
    slots = {"notice": sentence(scene.notice or _reminder(scene))}
    if scene.view in STAGES:
        return slots | _stage(scene) | {"announcement": ""}
    if not scene.hand.grip:
        slots["announcement"] = escape(announcement(route))
    slots |= {
        "question": _QUESTION,
        "hint": f"Click in any picture to move the <b>{scene.form.end}</b>, or drag a marker.",
        "examples": '<option value="">Examples…</option>'
        + "".join(f"<option>{n}</option>" for n in scene.terrain.examples),
        "flat-title": marked("[Configuration space] <small>one point places both robots</small>"),
        "flat-key": _KEY,
        "chain-title": marked(scene.terrain.spine_title),
        "verdict": _verdict(route),
    }
    slots |= track_texts(scene)
    if scene.view == "lab" or scene.form.compare:
        slots |= {"clearance": _clearance(scene.query), "caveat": _caveat(scene.query)}
    if scene.view == "lab":
        return slots | lab_texts(scene)
    if scene.form.compare:
        slots["comparison"] = _comparison(scene.query)
    needed = found.complexity if (found := topology_of(scene)) else None
    return slots | {"instructions": _instructions(scene.query, needed), "steps": _steps(route)}


@remember
def announcement(route: Route) -> str:
    start, goal = (write_state(route.network, state, 3) for state in (route.start, route.goal))
    rule = f"instruction {route.instruction}" if route.instruction else "no instruction"
    return (
        f"Route from {start} to {goal}. Planner {route.planner}, {rule}. Duration "
        f"{route.duration:.2f}."
    )


def _stage(scene: Scene) -> dict[str, str]:
    stage = STAGES[scene.view]
    return {
        "heading": stage.title,
        "story": _story(stage.story),
        "task": stage.task,
        "dial": stage.dial_label,
        "caption": marked(stage.caption(scene)),
        "choices": "".join(
            f'<label><input type="radio" name="choice" value="{number}"'
            f"{' checked' * (number == scene.lesson.choice)}>{label}</label>"
            for number, label in enumerate(stage.choices)
        ),
        "chain-title": stage.chain_title,
        "left-out": "",
        "floor": "",
    }


@remember
def _story(paragraphs: tuple[str, ...]) -> str:
    return marked("".join(f"<p>{paragraph}</p>" for paragraph in paragraphs))


def _reminder(scene: Scene) -> str:
    """Says so while a field holds refused text."""
    if "track" in dict(scene.form.drafts) and scene.view == "tracks":
        return "the track is as it was; its text was refused"
    for end in ENDS:
        if end in dict(scene.form.drafts):
            state = write_state(scene.network, scene.state(end), 3)
            return f"the {end} is still {state}; its text was refused"
    return ""


@remember
def _verdict(route: Route) -> str:
    def places(state: State) -> str:
        words = [write_position(route.network, u, 2) for u in state]
        return ", ".join(
            position(terrain_of(route.track), w) if POSITION.fullmatch(w) else escape(w)
            for w in words
        )

    rule = f"By instruction {route.instruction}" if route.instruction else "No instruction"
    return (
        f"<b>{rule}</b> <span>{places(route.start)} → {places(route.goal)}</span> "
        f"<span>{_TAKES} <b>{route.duration:.2f}</b></span>"
    )


def _instructions(query: Query, needed: int | None) -> str:
    terrain, active = terrain_of(query.track), query.route.instruction
    rules = terrain.rules(query.planner)
    if query.route.reach:
        lead = f"They overlap; {active} tolerates errors of {query.route.reach:.2g}."
        lead += " This track needs fewer." * (len(rules) > (needed or len(rules)))
    elif active:
        whose = "One published set" if query.planner == "paper" else f"Those of {query.planner}"
        lead = f"{whose}. Both ends first [slide|retract] onto {terrain.spine_name}."
    else:
        lead = f"The {query.planner} planner has no such list. These are the paper’s:"
    return _rules(lead, rules, active)


@remember
def _rules(lead: str, rules: Rules, active: int | None) -> str:
    items = "".join(
        f'<li aria-current="{str(number == active).lower()}"><i class="badge '
        f'i{number}">{number}</i><span><b>{when}.</b> {what}</span><button '
        f'data-control="instruction" value="{number}" aria-label="Show me instruction '
        f'{number}">Show me</button></li>'
        for number, (when, what) in enumerate(rules, 1)
    )
    return marked(f"<p>{lead}</p><ol>{items}</ol>")


@remember
def _steps(route: Route) -> str:
    items, previous, terrain = [], None, terrain_of(route.track)
    for step in steps_of(route):
        starts_phase = step.phase != previous and step.phase in _PHASES
        words = marked(_PHASES.get(step.phase, "").format(terrain.spine_name))
        heading = f'<b class="phase {step.phase}">{words}</b>' if starts_phase else ""
        items.append(f"<li>{heading}{marked_step(terrain, step.text)}</li>")
        previous = step.phase
    return "".join(items)


@remember
def _comparison(query: Query) -> str:
    durations = {name: query._replace(planner=name).route.duration for name in PLANNERS}
    longest = max(durations.values()) or 1
    trades = terrain_of(query.track).trades
    return "<li><span>What it trades</span><span>This route takes</span></li>" + "".join(
        f'<li><span>{trades[name]}</span><span class="bar"><i style="width: '
        f'{duration / longest:.1%}"></i></span><b>{duration:.2f}</b></li>'
        for name, duration in durations.items()
    )


def _clearance(query: Query) -> str:
    return marked(f"[Clearance] <b>{query.clearance:.3g}</b>")


def _caveat(query: Query) -> str:
    """What becomes of the clearance on this route."""
    least = f"{query.route.min_separation:.3g} along the track"
    if not PLANNERS[query.planner].takes_clearance:
        return f"<b>paper</b> ignores it, and here keeps {least}."
    own = separation(query.network, query[:2])
    if own.min() < query.clearance - query.network.tolerance:
        return f"The {ENDS[own.argmin()]} has only {least}, which overrules it."
    return f"The robots come no nearer than {least}."
