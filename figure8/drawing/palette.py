"""Colours by role, for light and dark pages. Shapes name a role, never a colour.

Each role has one meaning, in every picture and in the page's text:

- A robot's colour marks only that robot, and what it does.
- "glow", the yellow, marks what the user is pointing at or holding.
- "hazard", the red, marks a collision or a fault.
- "twin", the pink, marks a jump and the route on its far side. "third" is a third such route.
- "instruction1" to "instruction5" mark the instructions.
- "circle0" to "circle5" tell apart the pieces of a spine.
- The rest are neutral. "ink" is also the point that stands for several robots, and its route.

The robots' colours differ in lightness too, so that no colour blindness merges two of them, and
each robot has its own shape. The spine's colours are soft, and its circles also have letters.
"""

LIGHT = {
    "ink": "#1c2230",
    "muted": "#5c6475",
    "paper": "#ffffff",
    "clear": "transparent",
    "rail": "#d5d7dc",
    "glow": "#ffd23f",
    "hazard": "#d2001f",
    "triangle": "#b84c00",
    "triangle-pale": "#ffd9b8",
    "square": "#1560d0",
    "square-pale": "#c4dbff",
    "disc": "#0aa595",
    "disc-pale": "#b9ebd6",
    "diamond": "#6d0a76",
    "diamond-pale": "#e6c6ea",
    "star": "#4f4310",
    "star-pale": "#f7e8a3",
    "cross": "#f23575",
    "cross-pale": "#fccfe2",
    "twin": "#d1157a",
    "third": "#2e8b0f",
    "one-loop": "#6f6f6f",
    "one-loop-pale": "#d9d9d7",
    "two-loops": "#b4b4b4",
    "two-loops-pale": "#eeeeec",
    "circle0": "#a9bf4f",
    "circle1": "#c59bdb",
    "circle2": "#e39a9a",
    "circle3": "#62c0a8",
    "circle4": "#c4a577",
    "circle5": "#ab8b9a",
    "instruction1": "#e6d2b5",
    "instruction1-deep": "#7a5a2e",
    "instruction2": "#17753f",
    "instruction2-pale": "#c3e2ad",
    "instruction3": "#7233c0",
    "instruction3-pale": "#dcc6f5",
    "instruction4": "#0b6f7c",
    "instruction5": "#30384d",
}
DARK = LIGHT | {
    "ink": "#f0f2f7",
    "muted": "#a5adbf",
    "paper": "#1a1e29",
    "rail": "#444a58",
    "glow": "#c9a21c",
    "hazard": "#ff6b6b",
    "triangle": "#ff9a4a",
    "triangle-pale": "#6b3a12",
    "square": "#6aa8ff",
    "square-pale": "#1d3d70",
    "disc": "#a5f0dc",
    "disc-pale": "#14503b",
    "diamond": "#a742f0",
    "diamond-pale": "#4a2a6b",
    "star": "#ffe83d",
    "star-pale": "#574a0f",
    "cross": "#e83a6e",
    "cross-pale": "#6b1f30",
    "twin": "#ff7ab8",
    "third": "#9be65c",
    "one-loop": "#a8a8a8",
    "one-loop-pale": "#4a4a4c",
    "two-loops": "#6a6a6e",
    "two-loops-pale": "#333438",
    "circle0": "#7d9130",
    "circle1": "#9468ad",
    "circle2": "#b06666",
    "circle3": "#36917a",
    "circle4": "#94784c",
    "circle5": "#8c6f7d",
    "instruction1": "#66533a",
    "instruction1-deep": "#dfc092",
    "instruction2": "#5fd68f",
    "instruction2-pale": "#2f5a2a",
    "instruction3": "#bf94ff",
    "instruction3-pale": "#4d3578",
    "instruction4": "#6fd6e3",
    "instruction5": "#dfe4f0",
}


def region(edges: tuple[int, int]) -> str:
    """Return the colour role for the states that have the two robots on these edges."""
    return "one-loop" if edges[0] == edges[1] else "two-loops"


def instruction_tones(number: int) -> tuple[str, str]:
    """Return a background for text and a colour for outlines, for instruction 1, 2 or 3."""
    name = f"instruction{number}"
    return (name, f"{name}-deep") if number == 1 else (f"{name}-pale", name)


def instruction_color(number: int | None) -> str:
    """Return the colour role of an instruction, or a neutral one for None.

    The palette has five, since two robots never need more instructions than that.
    """
    return f"instruction{number}" if number else "muted"
