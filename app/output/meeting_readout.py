"""The words for where three routes meet."""

from figure8.robots import counted, in_words

from ..lab.meeting import has_meeting, is_looking, meeting_of
from ..model.scene import Scene

_AGAIN = '<button data-control="revisit">Go back there</button>'


def meeting_html(scene: Scene) -> str:
    found = meeting_of(scene)
    if not has_meeting(scene):
        return (
            f"With {counted(scene.robots)} on this track, three routes need never meet, so fewer "
            "than three instructions can do. Try the figure eight."
        )
    if is_looking(scene):
        return (
            "The start goes round one loop and the goal round another. Halving that square of "
            "queries, again and again, must end where three routes meet. Looking…"
        )
    if not found:
        return "The search needs thousands of routes, and gave up here. Choose another planner."
    if not scene.twins:
        return f"This query is not where the three routes meet. {_AGAIN}"
    numbers = {wedge.answer.instruction for wedge in found.wedges} | found.instructions
    share = (
        "With no instructions, this planner just jumps."
        if None in numbers
        else f"To keep them apart, it uses {in_words(len(numbers))} instructions here."
    )
    return (
        "Three queries a hair apart go <b>three different ways</b>: the usual one, "
        f'<b class="twin">pink</b> and <b class="third">green</b>. {share} Every planner has such '
        "a place."
    )
