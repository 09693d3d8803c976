"""The three main views. A new one is a file here, an entry below and a place in the page."""

from .base import View
from .chain import ChainView
from .flat import FlatView
from .track import TrackView

MAIN_VIEWS: dict[str, View] = {"track": TrackView(), "flat": FlatView(), "chain": ChainView()}
