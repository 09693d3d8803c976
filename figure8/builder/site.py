"""Assembles the whole site in memory.

Every asset's path holds a hash of its content, and index.html names them all. A page can therefore
load only the files of its own build, and a cached asset never needs to be checked again.
"""

import base64
import hashlib
import json
import re
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import licences, pins, python, tools
from .editor import editor_files
from .fetch import fetch, npm_files
from .source import SOURCE, STYLES, palette_css

_RUNTIME = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm")
_SCRIPTS = ("js/", "worker/", "desk/")
_BOKEH = "bokeh/server/static/js/"
_PANEL_SCRIPTS = {
    "bokeh-widgets.min.js": ("bokeh", _BOKEH),
    "panel.min.js": ("panel", "panel/dist/"),
}
_STAMP = b"figure8-build-"  # sw.js recognises the page by this text and the build's id after it.


def build_site(source: Path = SOURCE) -> dict[str, bytes]:
    """Return the content of every file of the site, by its path."""
    pyodide, gifenc, editor = map(npm_files, (pins.PYODIDE, pins.GIFENC, pins.EDITOR))
    wheels = {part.name: fetch(part) for part in pins.WHEELS}
    packs, opening = python.prepare(source, pyodide, list(wheels.values()))

    tools.say("Assembling the site")
    static = python.read_tree(source / "static")
    scripts = {name: data for name, data in static.items() if name.startswith(_SCRIPTS)}
    # Each group shares one hashed folder. The files have only common extensions, because IIS
    # refuses to serve an extension that it does not know.
    groups = [
        scripts | editor_files(editor, static["desk/editor.js"].decode()),
        {name.replace(".mjs", ".js"): pyodide[name] for name in _RUNTIME},
        # It is HTML, but hosts add scripts to files that are named so, which would spoil its hash.
        {"guide.txt": opening.pop("guide").encode()},
        {"gifenc.js": gifenc["dist/gifenc.esm.js"]},
        *({f"{name}.bin": data} for name, data in packs.items()),
        {"bokeh.min.js": zipfile.Path(wheels["bokeh"], _BOKEH + "bokeh.min.js").read_bytes()},
        {
            name: zipfile.Path(wheels[wheel], folder + name).read_bytes()
            for name, (wheel, folder) in _PANEL_SCRIPTS.items()
        },
    ]
    files, assets = {}, {}
    for group in groups:
        folder = f"assets/{_fingerprint(group)}"
        for name, data in group.items():
            files[f"{folder}/{name}"] = data
            assets[name] = {"url": f"{folder}/{name}", "size": len(data), "hash": _integrity(data)}
    python.start_once(files, assets)
    # The files that are fetched on first use, each with its group. See sw.js.
    later = {asset["url"]: "editor" for name, asset in assets.items() if name.startswith("desk")}
    later |= {assets[name]["url"]: "panel" for name in _PANEL_SCRIPTS}
    assets = {name: asset for name, asset in assets.items() if not name.startswith("desk/")}

    files["index.html"] = _index(static, assets, opening).encode()
    notices = {pins.GIFENC.name: gifenc["LICENSE.md"], pins.EDITOR.name: editor["LICENSE"]}
    files["licences.txt"] = licences.collect(wheels, notices).encode()
    build_id = _fingerprint(files)
    files["index.html"] = files["index.html"].replace(_STAMP, _STAMP + build_id.encode(), 1)
    hashes = {name: _integrity(data) for name, data in files.items()}
    build = {"id": build_id, "files": hashes, "later": later}
    files["sw.js"] = f"const BUILD = {json.dumps(build)};\n".encode() + static["sw.js"]
    return files | {".nojekyll": b""}


def _index(static: Mapping[str, bytes], assets: dict[str, Any], opening: dict[str, Any]) -> str:
    """Fill the {{slots}} of index.html with the styles, the asset list and the opening example."""
    sheets = (static[f"css/{name}.css"].decode() for name in STYLES)
    fills = {
        "styles": palette_css(**opening["palette"]) + "".join(sheets),
        "build": _script_json({"assets": assets, "example": opening["example"]["link"]}),
        "guard": static["guard.js"].decode(),
        **{f"poster-{name}": markup for name, markup in opening.pop("posters").items()},
        "opening": _script_json(opening),
    }
    page = static["index.html"].decode().replace("{{app}}", static["app.html"].decode())
    return re.sub(r"\{\{([\w-]+)\}\}", lambda slot: fills[slot[1]], page)


def _script_json(value: object) -> str:
    """JSON that is safe inside a <script> element."""
    return json.dumps(value, separators=(",", ":")).replace("<", "\\u003c")


def _fingerprint(files: Mapping[str, bytes]) -> str:
    listing = [(name, _integrity(data)) for name, data in sorted(files.items())]
    return hashlib.sha256(repr(listing).encode()).hexdigest()[:10]


def _integrity(data: bytes) -> str:
    return "sha256-" + base64.b64encode(hashlib.sha256(data).digest()).decode()
