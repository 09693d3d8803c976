"""`figure8 check FILE.py`."""

import json
import sys
from contextlib import redirect_stdout
from pathlib import Path

from ..track import Track
from .entry import check
from .report import record
from .script import MAX_BYTES, Printed, ScriptError, run_script, source_of


def check_file(name: str, track: Track | None, robots: str | None, as_json: bool) -> int:
    """Prints the report, and returns the exit status. A track or number given overrules the file's.

    What the planner prints goes to standard error. Raises InputError.
    """
    file = Path(name).expanduser()
    sys.path.append(str(file.parent))  # last, so that a file beside it hides no library
    with redirect_stdout(Printed(sys.stderr.write)):
        try:
            script = run_script(_source(file), str(file))
        except ScriptError as error:
            raise ScriptError(f"{name}: {error}") from None
        count = script.robots if robots is None else robots
        report = check(script.plan, track or script.track, count)
    print(json.dumps(record(report), indent=2) if as_json else report)
    return 0 if report.passed else 1


def _source(file: Path) -> str:
    try:
        with file.open("rb") as stream:
            data = stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise ScriptError(f"cannot read it: {error.strerror}") from None
    return source_of(data)
