/**
 * A fixed seed and few runs, so that the suite is quick and repeatable. `PROPERTY_SCALE` multiplies the runs, and
 * `PROPERTY_SEED` picks other inputs.
 */
export const runs = (count) => ({
  numRuns: count * Number(process.env.PROPERTY_SCALE ?? 1),
  seed: Number(process.env.PROPERTY_SEED ?? 2030),
});
