"""Write a built site into a folder that may hold an older build, and other people's files."""

import json
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from .errors import BuildError

RECORD = ".figure8-files.json"
"""The files that builds have written here. Only these are ever replaced or removed."""

_ENTRIES = ("index.html", "sw.js")


def publish(files: Mapping[str, bytes], folder: Path) -> None:
    """The old site works until index.html is replaced, and the new one from then on."""
    ours = _read_record(folder)
    for name, data in files.items():
        path = folder / name
        if name not in ours and path.exists() and (path.is_dir() or path.read_bytes() != data):
            raise BuildError(f"{path} was not written by figure8; move it, or use another folder")

    # A file that was here already, such as an empty .nojekyll, stays its owner's.
    mine = {name for name in files if name in ours or not (folder / name).exists()}
    _write_record(folder, ours | mine)
    for name in sorted(mine, key=lambda name: (name in _ENTRIES, name)):
        _write(folder / name, files[name])
    for name in ours - mine:
        (folder / name).unlink(missing_ok=True)
        with suppress(OSError):  # stop at the first folder that is not empty
            for parent in Path(name).parents[:-1]:
                (folder / parent).rmdir()
    _write_record(folder, mine)


def _read_record(folder: Path) -> set[str]:
    if not (folder / RECORD).exists():
        return set()
    try:
        names = json.loads((folder / RECORD).read_text())
        return {name for name in names if folder.resolve() in (folder / name).resolve().parents}
    except (ValueError, TypeError):
        raise BuildError(f"{folder / RECORD} is damaged; use another folder") from None


def _write_record(folder: Path, names: set[str]) -> None:
    _write(folder / RECORD, json.dumps(sorted(names), indent=0).encode())


def _write(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_name(f".figure8-unfinished-{path.name}")
    try:
        unfinished.write_bytes(data)
        unfinished.replace(path)
    finally:
        unfinished.unlink(missing_ok=True)
