"""Find other Pythons on this machine. Run alone, it prints one that can run the checks."""

import os
import subprocess
import sys
from pathlib import Path


def find_python(minor):
    """A working Python 3.`minor` on the PATH or under pyenv, or None."""
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
    for folder in [*map(Path, os.get_exec_path()), *sorted(pyenv.glob("versions/*/bin"))]:
        python = folder / f"python3.{minor}"
        if python.is_file():
            ask = [python, "-c", "import ensurepip, sys; print(sys.executable)"]
            done = subprocess.run(ask, capture_output=True, text=True)
            if done.returncode == 0:
                return done.stdout.strip()
    return None


if __name__ == "__main__":
    found = next(filter(None, map(find_python, range(12, 20))), None)
    print(found or sys.exit("The checks need Python 3.12 or newer, as Panel does."))
