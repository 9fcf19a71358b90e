// Names as lists of words, and how a holder's words go in front of a class's own.

export type Phrase = string[];

/** How many holders a name may tell of. */
export const MAX_HOLDERS = 4;

/** PullRequestClosed and PullRequest give ClosedPullRequest, with no word twice. */
export function joined(prefix: Phrase, stem: Phrase): Phrase {
  return [...new Set(prefix.filter((word) => !stem.includes(word))), ...stem];
}

/** Behind a tag of several words, the last word of the union's name is enough: a ResponseDoneEvent. */
export function unionWordsBehind(tag: Phrase, union: Phrase): Phrase[] {
  return tag.length > 1 ? [union.slice(-1), union] : [union];
}

/** The holders, nearest first, in ever longer runs: Address, BuyerAddress, OrderBuyerAddress. */
export function runsOf(holders: Phrase[]): Phrase[] {
  return holders.slice(0, MAX_HOLDERS).map((_, index) =>
    holders
      .slice(0, index + 1)
      .reverse()
      .flat(),
  );
}

export function commonStart([first = [], ...others]: Phrase[]): Phrase {
  const end = first.findIndex((word, index) => others.some((words) => words[index] !== word));
  return end === -1 ? first : first.slice(0, end);
}

export function commonEnd(all: Phrase[]): Phrase {
  return commonStart(all.map((words) => words.toReversed())).toReversed();
}

export function endsWith(words: Phrase, end: Phrase): boolean {
  return commonEnd([end, words]).length === end.length;
}
