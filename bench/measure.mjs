const ROUNDS = 15;
const BATCH_MILLISECONDS = 60;
/** A contender that takes longer than this in all stops after three rounds. */
const PATIENCE_MILLISECONDS = 3000;

/** The median milliseconds of each job. They take turns, so that a busy spell of the machine hits them all alike. */
export async function race(jobs) {
  const entries = Object.entries(jobs).map(([name, job]) => ({ name, job, times: [], spent: 0 }));
  for (let round = -1; round < ROUNDS; round++) {
    for (const entry of entries) {
      if (entry.spent > PATIENCE_MILLISECONDS && entry.times.length >= 3) continue;
      const start = performance.now();
      let runs = 0;
      // The round before the first only warms up.
      for (const least = round < 0 ? 1000 : BATCH_MILLISECONDS; performance.now() - start < least; runs++) {
        await entry.job();
      }
      if (round < 0) continue;
      entry.spent += performance.now() - start;
      entry.times.push((performance.now() - start) / runs);
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, times.sort((a, b) => a - b)[times.length >> 1]]));
}

export const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 0)}×`;

export function printTable(title, head, rows) {
  console.log(`\n${title}\n`);
  for (const cells of [head, head.map(() => "---"), ...rows]) console.log(`| ${cells.join(" | ")} |`);
}
