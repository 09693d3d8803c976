"""Asks a planner many questions, and remembers its answers."""

from ..motion.order import reachable
from ..motion.states import least_apart, spots_of
from ..tracks.network import Network
from .answers import Answer, Planner, ask
from .faults import Query


class WrongAnswer(Exception):
    """Ends the search, from however deep within it."""

    def __init__(self, answer: Answer) -> None:
        self.answer = answer


class Examiner:
    def __init__(self, planner: Planner, network: Network, robots: int) -> None:
        self.planner, self.network, self.robots = planner, network, robots
        self.answers: dict[Query, Answer] = {}
        self.by_instruction: dict[int | None, list[Answer]] = {}

    def attempt(self, query: Query) -> Answer:
        """The answer, which may be wrong."""
        if query not in self.answers:
            answer = self.answers[query] = ask(self.planner, self.network, query)
            if answer.path:
                self.by_instruction.setdefault(answer.instruction, []).append(answer)
        return self.answers[query]

    def ask(self, query: Query) -> Answer:
        """Raises WrongAnswer."""
        if (answer := self.attempt(query)).fault:
            raise WrongAnswer(answer)
        return answer

    def share(self, count: int) -> int:
        """Of work that suits two robots. More get less, since each plan takes longer."""
        return count * 2 // max(self.robots, 2)

    def is_fair(self, query: Query, room: float = 0.0) -> bool:
        """Whether it has a route, and so much room between the robots at both ends."""
        network = self.network
        apart = min(least_apart(network, spots_of(network, state)) for state in query)
        return apart > max(room, 100 * network.tolerance) and bool(reachable(network, *query))
