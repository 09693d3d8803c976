"""What the robots are called. The first six have shapes of their own, and the rest numbers."""

MAX_ROBOTS = 20
SHAPES = ("triangle", "square", "disc", "diamond", "star", "cross")

_NUMBERS: tuple[str, ...] = (
    "no",
    "one",
    "two",
    "three",
    "four",
    "five",
    "six",
    "seven",
    "eight",
    "nine",
    "ten",
)
_NUMBERS += ("eleven", "twelve", "thirteen")


def name(robot: int) -> str:
    """
    >>> name(2), name(6)
    ('disc', 'robot 7')
    """
    return SHAPES[robot] if robot < len(SHAPES) else f"robot {robot + 1}"


def the(robot: int) -> str:
    """As a sentence has it."""
    return "the " * (robot < len(SHAPES)) + name(robot)


def in_words(number: int) -> str:
    """
    >>> in_words(7), in_words(31)
    ('seven', '31')
    """
    return _NUMBERS[number] if number < len(_NUMBERS) else str(number)


def counted(robots: int) -> str:
    return {1: "one robot", 2: "two robots"}.get(robots, f"{robots} robots")
