"""The builder's one error."""


class BuildError(Exception):
    """The site cannot be built or served. The message says why, and what to do."""
