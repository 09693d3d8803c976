"""A progress bar on standard error. It is drawn only if that stream is a terminal."""

import sys

_WIDTH = 30  # characters


class ProgressBar:
    def __init__(self, label: str = "Checking") -> None:
        self.label = label
        self._is_seen, self._shown = bool(sys.stderr and sys.stderr.isatty()), ""

    def show(self, fraction: float) -> None:
        self._draw(f"{self.label} [{'#' * int(_WIDTH * fraction):{_WIDTH}}]")

    def clear(self) -> None:
        self._draw("")

    def _draw(self, text: str) -> None:
        if self._is_seen and text != self._shown:
            print(
                f"\r{text:{len(self._shown)}}",
                end="" if text else "\r",
                file=sys.stderr,
                flush=True,
            )
            self._shown = text
