// Brings a list of statements, arguments or entries in line with a fresh print, and keeps all else that is in it.

export interface Item {
  /** Items of one id stand for the same thing. The user's additions have none, and stay where they are. */
  id: string | undefined;
}

export interface Merged<T> {
  /** The old items that stay and the fresh ones that are new, in their order. */
  items: T[];
  /** Each old item that stays, with its fresh print. */
  partners: Map<T, T>;
  added: T[];
  removed: T[];
  moved: T[];
}

/** Unless the order has a meaning, the old items keep theirs, and a new one goes behind its neighbour in the print. */
export function mergeItems<T extends Item>(old: readonly T[], fresh: readonly T[], isOrdered: boolean): Merged<T> {
  const unmatched = [...old];
  const partners = new Map<T, T>();
  const printed = fresh.map((item) => {
    const index = unmatched.findIndex(({ id }) => id === item.id);
    const [partner] = index === -1 ? [] : unmatched.splice(index, 1);
    if (partner) partners.set(partner, item);
    return partner ?? item;
  });
  const added = printed.filter((item) => !partners.has(item));
  const removed = unmatched.filter(({ id }) => id !== undefined);
  if (isOrdered) {
    const survivors = old.filter((item) => partners.has(item));
    const moved = [...partners.keys()].filter((item, index) => item !== survivors[index]);
    return { items: printed, partners, added, removed, moved };
  }
  const items = old.filter((item) => !removed.includes(item));
  for (const item of added) {
    const index = printed.indexOf(item);
    const [before, after] = [printed[index - 1], printed.slice(index).find((later) => partners.has(later))];
    items.splice(before ? items.indexOf(before) + 1 : after ? items.indexOf(after) : items.length, 0, item);
  }
  return { items, partners, added, removed, moved: [] };
}
