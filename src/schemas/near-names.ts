// The names that someone may have meant.

/** The nearest first, so that a typo, another case, or a part of a name all find it. */
export function namesNear(wanted: string, names: readonly string[]): string[] {
  const [letters, pairs] = [lettersOf(wanted), pairsOf(wanted)];
  const likeness = (name: string): number => {
    const others = pairsOf(name);
    const shared = [...pairs].filter((pair) => others.has(pair)).length;
    return (2 * shared) / (pairs.size + others.size) + Number(letters !== "" && lettersOf(name).includes(letters));
  };
  return names
    .map((name) => ({ name, score: likeness(name) }))
    .filter(({ score }) => score >= 0.5)
    .sort((a, b) => b.score - a.score)
    .map(({ name }) => name);
}

function lettersOf(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\d]/gu, "");
}

function pairsOf(name: string): Set<string> {
  const padded = ` ${lettersOf(name)} `;
  return new Set(Array.from({ length: padded.length - 1 }, (_, at) => padded.slice(at, at + 2)));
}
