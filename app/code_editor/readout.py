"""The code editor's part of a reply. Any text that came from the visitor's code is escaped here."""

from html import escape
from typing import Any

from figure8.checking.faults import Fault
from figure8.checking.report import HEADINGS
from figure8.motion.states import State

from ..glossary import marked
from ..model.parts import Findings, Outcome
from ..model.query import memoised
from ..model.scene import Scene
from .clues import clue
from .exercises import EXERCISES, Exercise, papers_stretch, shortfall

_IDLE = marked(
    "<p><b>Run</b> gives your function the start and the goal in the picture.</p>"
    "<p><b>Check</b> tries thousands of such [queries|query], and looks for a collision, or a "
    "[jump] inside one [instruction]. Pass it to finish the exercise.</p>"
)
_CHECKING = "<p><b>Checking…</b> It aims at vertices and ties, and then runs the theorem.</p>"
_TRY_MORE = "Drag a marker to try other queries, or press Check."
_TIGHT = 1.5  # a stretch that the visitor can reach by pulling routes tight


def headline(scene: Scene) -> dict[str, str]:
    exercise = EXERCISES[scene.code_editor.exercise - 1]
    is_other = (scene.query.track, scene.robots) != (exercise.query.track, exercise.robots)
    aside = "Your code’s TRACK or ROBOTS is not this exercise’s." * is_other
    return {"question": f"<b>{exercise.title}.</b> {_task(exercise)}", "answer": aside}


def editor_parts(scene: Scene) -> dict[str, Any]:
    """Return all that static/desk/desk.js shows around the code: exercise, hints and result."""
    code_editor, exercise = scene.code_editor, EXERCISES[scene.code_editor.exercise - 1]
    outcome, findings = code_editor.outcome(scene.query), code_editor.findings
    fault = code_editor.trouble or (outcome and outcome.fault)
    return {
        "titles": [each.title for each in EXERCISES],
        "rung": code_editor.exercise,
        "track": exercise.track,
        "robots": exercise.robots,
        "starter": exercise.starter,
        "hints": _hints(exercise),
        "result": _result(scene, outcome),
        "isChecking": code_editor.state == "checking",
        "line": fault and fault.line,
        "climbed": bool(findings and _is_passed(scene, findings)),
    }


@memoised
def _task(exercise: Exercise) -> str:
    return marked(
        exercise.task.replace("instructions", "[instructions|instruction]").replace(
            "jump", "[jump]"
        )
    )


@memoised
def _hints(exercise: Exercise) -> str:
    parts = [(f"Hint {number}", f"<p>{hint}</p>") for number, hint in enumerate(exercise.hints, 1)]
    if exercise.solution:
        button = '<button id="take-solution">Put it in the editor</button>'
        parts.append(("A solution", f"{button}<pre>{escape(exercise.solution)}</pre>"))
    return "".join(f"<details><summary>{name}</summary>{body}</details>" for name, body in parts)


def _result(scene: Scene, outcome: Outcome | None) -> str:
    """Return the HTML that says what came of the last Run or Check."""
    code_editor = scene.code_editor
    if code_editor.trouble:
        told = f'<p class="fault">{escape(code_editor.trouble.sentence)}</p>'
        queries = list(code_editor.trouble.queries)
        return f"{told}<p>It was working on:</p>{_calls(queries)}" if queries else told
    if not outcome:
        return _CHECKING if code_editor.state == "checking" else _IDLE
    if not code_editor.findings:
        return _of_the_query(outcome) + f"<p><small>{_TRY_MORE}</small></p>" * (not outcome.fault)
    fault, ends = code_editor.findings.fault, (scene.query.start, scene.query.goal)
    is_on_show = bool(fault and fault.queries[0] == ends)
    report = (
        _of_a_fault(scene, fault, is_on_show) if fault else _of_a_pass(scene, code_editor.findings)
    )
    if len(code_editor.twins) == 2:
        return f"{report}<hr>{_of_the_meeting(scene)}"
    return report if is_on_show else f"{report}<hr>{_of_the_query(outcome)}"


def _of_the_query(outcome: Outcome) -> str:
    if outcome.fault or not outcome.route:
        return _told(outcome.fault) + _calls([(outcome.query.start, outcome.query.goal)])
    route = outcome.route
    rule = "no instruction" if route.instruction is None else f"instruction {route.instruction}"
    words = f"The route on show is by <b>{rule}</b>, and takes <b>{route.duration:.2f}</b>"
    return f"<p>{words} at speed 1. {clue(outcome.query)}</p>"


def _of_a_fault(scene: Scene, fault: Fault, is_on_show: bool) -> str:
    findings = scene.code_editor.findings
    assert findings
    html = _told(fault) + _calls(list(fault.queries))
    if is_on_show and len(scene.code_editor.twins) == 1:
        html += '<p>The second is played in <b class="twin">pink</b>.'
        is_few = findings.instructions < EXERCISES[scene.code_editor.exercise - 1].most
        html += f" {escape(findings.remark) * is_few} {clue(scene.query)}</p>"
    buttons = _button("show fault", "Show it again") * (not is_on_show)
    return html + _row(buttons + _meeting_button(scene, findings))


def _of_a_pass(scene: Scene, findings: Findings) -> str:
    exercise = EXERCISES[scene.code_editor.exercise - 1]
    figures = escape(findings.remark)
    if findings.stretch is not None:
        figures += f" Your routes take <b>{findings.stretch:.2f}</b> times as long as the shortest."
    if lacks := shortfall(exercise, scene.query, findings):
        verdict = f"<p><b>No fault found, but not there yet.</b> {figures} <b>{lacks}</b></p>"
        return verdict + _row(_meeting_button(scene, findings))
    if exercise.is_a_race:
        figures += f" The paper’s take {papers_stretch():.2f}."
        figures += f" Can you get under {_TIGHT}?" * ((findings.stretch or 0) > _TIGHT)
    onward = "".join(
        f'<button class="primary" data-control="rung" value="{scene.code_editor.exercise + 1}">'
        f"Next: {after.title[0].lower()}{after.title[1:]}</button>"
        for after in EXERCISES[scene.code_editor.exercise :][:1]
    )
    return (
        "<p><b>Passed.</b> No fault was found, which is evidence and not proof.</p>"
        f"<p>{figures}</p>{_row(onward + _meeting_button(scene, findings))}"
    )


def _of_the_meeting(scene: Scene) -> str:
    numbers = [route.instruction for route in (scene.route, *scene.twins)]
    words = (
        "<p>Three queries a hair apart take three different routes, two of them in "
        '<b class="twin">pink</b> and <b class="third">green</b>.'
    )
    if None in numbers or len(numbers) < 3:
        return f"{words}</p>"
    words += " Their instructions are {}, {} and {}.".format(*numbers)
    findings = scene.code_editor.findings
    if findings and findings.instructions <= 2:
        words += (
            " <b>Two must share a number, and that is a jump.</b> Every planner has such a place."
        )
    return f"{words}</p>"


def _is_passed(scene: Scene, findings: Findings) -> bool:
    return not (
        findings.fault
        or shortfall(EXERCISES[scene.code_editor.exercise - 1], scene.query, findings)
    )


def _told(fault: Fault | None) -> str:
    if not fault:
        return ""
    return f'<p class="fault"><b>{HEADINGS[fault.kind]}.</b> {escape(fault.sentence)}</p>'


def _calls(queries: list[tuple[State, State]]) -> str:
    return "<pre>" + "\n".join(f"plan{query}" for query in queries) + "</pre>"


def _meeting_button(scene: Scene, findings: Findings) -> str:
    is_offered = findings.meeting and len(scene.code_editor.twins) < 2
    return _button("show meeting", "Where three routes meet") if is_offered else ""


def _button(event: str, label: str) -> str:
    return f'<button data-event="{event}">{label}</button>'


def _row(buttons: str) -> str:
    return buttons and f'<div class="row">{buttons}</div>'
