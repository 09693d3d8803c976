import pytest
from hypothesis import settings

from figure8.builder.site import build_site

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=300, database=None
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def site():
    """The built site, as a dictionary of files."""
    return build_site()
