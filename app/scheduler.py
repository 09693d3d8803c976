"""Work that is too slow for one reply, done in short time slices between gestures.

A job is a generator, like the library's `Sliced`: it yields the fraction done, and returns its
result. It may also yield a `Partial` result, for the page to show meanwhile. There are no threads,
so a job runs only while a message is being answered:

1. Code that draws a scene calls `Work.ask` for each slow result that it needs. It gets the
   result so far, which may be None, and draws that.
2. If one of those jobs is unfinished, the session puts `Work.progress` into its reply.
3. The page then sends a "work" message whenever it has nothing else to send. That calls
   `Work.advance`, and the scene is drawn again.

Nothing has to cancel a job. An unfinished job that the scene no longer asks for is dropped.
"""

from collections import deque
from collections.abc import Callable, Generator, Hashable
from dataclasses import dataclass
from itertools import count
from time import monotonic
from typing import Any, Generic, TypeAlias, TypeVar

from figure8.errors import WorkLimitError

T = TypeVar("T")

_SLICE_SECONDS = 0.04
_KEPT = 12


@dataclass
class Partial(Generic[T]):
    """What a job yields when it has an unfinished result that is worth showing."""

    fraction: float
    result: T


Job: TypeAlias = Generator[float | Partial[T], None, T]


@dataclass
class _Job:
    """A job's generator, with the latest progress and result that it has reported."""

    steps: Job[Any]
    fraction: float = 0.0
    result: Any = None
    gave_up: bool = False

    def step(self) -> None:
        """Run the generator to its next yield. A job that hits the work limit counts as done."""
        try:
            news = next(self.steps)
        except StopIteration as end:
            news = Partial(1.0, end.value)
        except WorkLimitError:
            news, self.gave_up = 1.0, True
        if isinstance(news, Partial):
            self.fraction, self.result = news.fraction, news.result
        else:
            self.fraction = news


class Work:
    """The jobs of one session, both running and finished.

    A job is identified by its function and its arguments, so asking again finds the same job. The
    latest jobs are kept with their results, up to `_KEPT` of them. A job is *wanted* if it has been
    asked for since `forget_wanted`, and only wanted jobs get time.
    """

    def __init__(self) -> None:
        self._jobs: dict[Hashable, _Job] = {}
        self._wanted: dict[Hashable, _Job] = {}
        self._turns = count()

    def ask(self, job: Callable[..., Job[T]], *arguments: Hashable) -> T | None:
        """Return the result so far of ``job(*arguments)``, or None, and mark the job as wanted.

        A new job takes its first step at once, in the middle of a reply, so that step must be
        quick.
        """
        key = job, arguments
        if key not in self._jobs:
            self._jobs[key] = _Job(job(*arguments))
            self._jobs[key].step()
        self._wanted[key] = self._jobs[key] = self._jobs.pop(key)  # move it to the newest place
        return self._jobs[key].result

    def peek(self, job: Callable[..., Job[T]], *arguments: Hashable) -> T | None:
        """Return a job's result so far, or None, without starting it or marking it as wanted."""
        return found.result if (found := self._jobs.get((job, arguments))) else None

    def is_done(self, job: Callable[..., Job[T]], *arguments: Hashable) -> bool:
        return (job, arguments) in self._jobs and self._jobs[job, arguments].fraction >= 1

    def is_idle(self) -> bool:
        return all(job.fraction >= 1 for job in self._wanted.values())

    def has_given_up(self) -> bool:
        """Whether a wanted job has stopped because one of its plans reached the work limit."""
        return any(job.gave_up for job in self._wanted.values())

    def forget_all(self) -> None:
        self._jobs, self._wanted = {}, {}

    def forget_wanted(self) -> None:
        """Mark every job as unwanted. Call this before drawing a scene, which asks anew."""
        self._wanted = {}

    def progress(self) -> float | None:
        """Return the fraction done of the first unfinished wanted job, or None if there is none.

        Call this after drawing a scene. It also drops the unfinished jobs that the drawing did not
        ask for, and then all but the newest `_KEPT`.
        """
        kept = [(k, job) for k, job in self._jobs.items() if job.fraction >= 1 or k in self._wanted]
        self._jobs = dict(kept[-_KEPT:])
        return next((job.fraction for job in self._wanted.values() if job.fraction < 1), None)

    def advance(self) -> None:
        """Run the wanted jobs for one time slice, which is always at least one step.

        They take turns to go first, so that a long job cannot hold up the others.
        """
        deadline = monotonic() + _SLICE_SECONDS
        unfinished = deque(job for job in self._wanted.values() if job.fraction < 1)
        unfinished.rotate(-next(self._turns))
        for job in unfinished:
            while job.fraction < 1:
                job.step()
                if monotonic() >= deadline:
                    return

    def advance_only(self, ask: Callable[[], object]) -> bool:
        """Give one time slice to the jobs that ``ask()`` asks for, and return whether all are done.

        The jobs that the scene on show wants get no time here, but stay wanted. A download uses
        this to wait for just the results that it needs.
        """
        on_show, self._wanted = self._wanted, {}
        try:
            ask()
            self.advance()
            return self.is_idle()
        finally:
            self._wanted = on_show
