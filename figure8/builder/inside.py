"""The part of a build that runs under Pyodide, whose bytecode differs from the host's.

This script compiles every .py file under /project to .pyc. If /library is mounted too, it then
renders the opening page. It also records three lists of imported modules: those that the first
answer needs, those that may be needed before Panel arrives, and all of them.
"""

import json
import py_compile
import sys
from importlib import import_module
from pathlib import Path

_NOT_BEFORE_PANEL = (
    "app.panel",
    "app.prerender",
    "figure8.panel_dashboard",
    "figure8.tracks.objects",
)


def compile_all(root: Path) -> None:
    """Replace each .py file with bytecode that has no docstrings or assertions."""
    for source in list(root.rglob("*.py")):
        py_compile.compile(
            str(source),
            cfile=f"{source}c",
            dfile=str(source.relative_to(root)),
            doraise=True,
            optimize=2,
            invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH,
        )
        source.unlink()


def render() -> None:
    """Run the app as the page will, and write opening.json and imported.json."""
    sys.path += ["/project/site-packages", "/library/site-packages"]
    worker = import_module("app.worker")
    worker.session.answer('{"kind": "open", "link": ""}')
    first = list(sys.modules)
    # The rest of the project is imported on first use, which may be before Panel arrives.
    for file in Path("/project/site-packages").rglob("*.pyc"):
        name = ".".join(file.with_suffix("").parts[3:]).removesuffix(".__init__")
        if not name.startswith(_NOT_BEFORE_PANEL):
            import_module(name)
    early = sorted({"sitecustomize", *sys.modules})
    while not worker.load_some_of_panel():  # If the sliced import fails, the build stops here.
        pass
    for card in ("compare", "lab"):  # Panel imports some packages only when it first renders.
        worker.session.answer(json.dumps({"kind": "card", "card": card}))
    Path("/project/opening.json").write_text(import_module("app.prerender").prerender())
    Path("/project/imported.json").write_text(json.dumps([first, early, [*early, *sys.modules]]))


if __name__ == "__main__":
    compile_all(Path("/project"))
    if Path("/library").exists():
        render()
