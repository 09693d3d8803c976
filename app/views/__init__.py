"""The three main views. Each is one file; a new one is listed here and given a place in the page."""

from .base import View
from .chain import ChainView
from .flat import FlatView
from .track import TrackView

MAIN_VIEWS: dict[str, View] = {"track": TrackView(), "flat": FlatView(), "chain": ChainView()}
