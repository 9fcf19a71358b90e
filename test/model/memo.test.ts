import assert from "node:assert/strict";
import { RecentMap } from "../../src/model/memo";

describe("A map of recent entries", () => {
  const valuesOf = <V>(map: RecentMap<string, V>, keys: string) => [...keys].map((key) => map.get(key));
  const byLength = (limit: number) => new RecentMap<string, string>(limit, (text) => text.length);

  it("forgets the entry that was used least recently", () => {
    const map = new RecentMap<string, number>(2);
    map.set("a", 1);
    map.set("b", 2);
    map.get("a");
    map.set("c", 3);
    assert.deepEqual(valuesOf(map, "abc"), [1, undefined, 3]);
  });

  it("forgets as many entries as the weight of a new one needs", () => {
    const map = byLength(6);
    for (const key of "abc") map.set(key, "..");
    map.set("d", "...");
    assert.deepEqual(valuesOf(map, "abcd"), [undefined, undefined, "..", "..."]);
  });

  it("no longer counts an entry that was replaced or deleted", () => {
    const map = byLength(6);
    map.set("a", "..");
    map.set("b", "....");
    map.set("b", "...");
    assert.deepEqual([map.delete("b"), map.delete("b")], [true, false]);
    map.set("c", "....");
    assert.deepEqual(valuesOf(map, "abc"), ["..", undefined, "...."]);
  });

  it("keeps an entry that is over the limit by itself until the next one comes", () => {
    const map = byLength(2);
    map.set("a", "...");
    assert.equal(map.get("a"), "...");
    map.set("b", ".");
    assert.deepEqual(valuesOf(map, "ab"), [undefined, "."]);
  });
});
