"""The stability lab's words."""

import math

from figure8.planners import PLANNERS

from ..lab import goal_map, swarm, walls
from ..lab.jump import divide
from ..lab.scores import Scores, scores_of
from ..model.glossary import marked
from ..model.query import Query, remember
from ..model.scene import Scene


def lab_texts(scene: Scene) -> dict[str, str]:
    slots = {
        "question": marked(
            "Every planner jumps somewhere, between its [instructions|instruction]."
        ),
        "answer": "Few instructions mean few cases, not rare jumps or short routes.",
        "noise": f"Noise <b>±{scene.lab.noise:.3g}</b>",
        "spread": _spread(scene),
        "jump": "Looking…" if scene.lab.seeking else _jump(scene.query, scene.lab.rival),
        "comparison": _scores(scores_of(scene)),
    }
    return slots | {"flat-key": _map_key(scene.query)} if scene.lab.goal_map else slots


def _map_key(query: Query) -> str:
    ramp = ", ".join(f"rgb{color}" for color in goal_map.RAMP)
    number = walls.instruction_in(query)
    line = f'<i class="wall i{number}"></i> instruction&nbsp;{number}'
    lines = f'<span class="entry">{line}</span>' if number else ""
    return (
        'Each goal’s duration: 0 <i class="ramp" style="background: linear-gradient(to right, '
        f'{ramp})"></i> {goal_map.longest(query):.3g}+ {lines}'
    )


def _spread(scene: Scene) -> str:
    found = swarm.swarm_of(scene)
    if not found:
        return f"Raise it to release {swarm.SIZE} slightly wrong copies of this query."
    spread = f"It spreads up to <b>{found.spread:.2f}</b> along the track."
    if found.split:
        return f"The swarm <b>splits</b>: {found.split} of {swarm.SIZE} go another way. {spread}"
    return f"The swarm <b>stays a bundle</b>. {spread}"


@remember
def _jump(query: Query, twin: Query | None) -> str:
    if twin is None:
        return "Two almost equal queries, two very different routes."
    found, first, second = divide(query, twin), query.route.instruction, twin.route.instruction
    words = (
        f"This query and its pink twin differ by <b>{found.apart:.2g}</b>; their routes by "
        f"<b>{found.gap:.2f}</b>, along the track. "
    )
    if found.instruction and first == second:
        return (
            f"{words}Both take instruction {first}, but <b>a thin line of instruction "
            f"{found.instruction} runs between them</b>. To get from one to the other you must "
            f"leave instruction {first}’s share, and it jumps just there."
        )
    if first != second:
        return f"{words}The jump is where instruction {first} ends and {second} begins."
    return f"{words}Two ways tie between them." if first is None else words


def _scores(scores: Scores | None) -> str:
    head = marked("<li><span>[Stretch]</span><span>[Jump rate]</span></li>")
    if not scores:
        return f'{head}<li class="note">Measuring…</li>'
    doubt = 2 * math.sqrt(max(scores.jump_rate.values()) / scores.queries)  # two standard errors
    foot = (
        f'<li class="note">{"On" if scores.final else "<b>Still measuring</b>:"} '
        f"{scores.queries:,} random queries, so rates are ±{doubt:.1%}. The first three planners "
        "have the fewest instructions possible.</li>"
    )
    longest, likeliest = max(scores.stretch.values()), max(scores.jump_rate.values()) or 1
    return (
        head
        + "".join(
            f'<li><span class="bar"><i style="width: {scores.stretch[name] / longest:.0%}">'
            f'</i></span><b>{scores.stretch[name]:.2f}×</b><span class="bar"><i style="width: '
            f'{scores.jump_rate[name] / likeliest:.0%}">'
            f"</i></span><b>{scores.jump_rate[name]:.1%}</b></li>"
            for name in PLANNERS
        )
        + foot
    )
