export function remembered<Key, Value>(
  cache: Pick<Map<Key, Value>, "has" | "get"> & { set(key: Key, value: Value): unknown },
  key: Key,
  compute: () => Value,
): Value {
  if (!cache.has(key)) cache.set(key, compute());
  return cache.get(key) as Value;
}

/** A map that forgets its least recently used entries once they weigh more than `limit`. By default each weighs 1. */
export class RecentMap<K, V> {
  /** In order of use, with the most recent last. */
  private readonly entries = new Map<K, { value: V; weight: number }>();
  private weight = 0;

  constructor(
    private readonly limit: number,
    private readonly weightOf: (value: V) => number = () => 1,
  ) {}

  get(key: K): V | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    this.entries.delete(key);
    this.entries.set(key, entry);
    return entry.value;
  }

  /** The new entry is kept even if it alone is over the limit, since a large value is the dearest to make again. */
  set(key: K, value: V): void {
    this.delete(key);
    const weight = this.weightOf(value);
    for (const oldest of this.entries.keys()) {
      if (this.weight + weight <= this.limit) break;
      this.delete(oldest);
    }
    this.entries.set(key, { value, weight });
    this.weight += weight;
  }

  delete(key: K): boolean {
    this.weight -= this.entries.get(key)?.weight ?? 0;
    return this.entries.delete(key);
  }
}
