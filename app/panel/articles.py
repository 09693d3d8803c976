"""The guide's three articles as HTML, on the site and in a dashboard alike.

Their text is in app/guide/text. Each ``<section data-section="…">`` there names the stage that
draws its pictures, and [brackets] mark terms and phrases, as `glossary.marked` explains.
"""

import re
from collections.abc import Callable
from pathlib import Path

from ..glossary import marked

_FOLDER = Path(__file__).parents[1] / "guide/text"
_CHAPTERS = ("story", "paper", "five")
_SECTION = re.compile(r'(<section data-section="([\w-]+)".*?)(</section>)', re.DOTALL)


def articles_html(figure: Callable[[str], str] = lambda section: "") -> str:
    """Return all the articles. ``figure`` gives the HTML to put at the end of a section."""
    texts = ((_FOLDER / f"{name}.html").read_text(encoding="utf-8") for name in _CHAPTERS)
    html = marked("".join(f"<article>{text}</article>" for text in texts))
    return _SECTION.sub(lambda section: section[1] + figure(section[2]) + section[3], html)
