"""What the app does differently on the figure eight. It is chosen here, and nowhere else."""

from figure8.track import Track

from ..query import THE_EIGHT, remember
from .base import Terrain
from .eight import EightTerrain

__all__ = ["Terrain", "terrain_of"]


@remember
def _terrain(track: Track, name: str | None) -> Terrain:
    return (EightTerrain if track == THE_EIGHT else Terrain)(track)


def terrain_of(track: Track) -> Terrain:
    return _terrain(track, track.name)  # equal tracks differ in whether they have a name
