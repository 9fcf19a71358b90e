import assert from "node:assert/strict";
import fs from "node:fs";
import { addDictMethods, checkDictMethods, reportFields } from "../../../../../src/api";
import { add, applied, copyOf, edited, project } from "../../../../support/project";

/** The typings of Angular and Vue, as far as they matter, with just enough behind them to run. */
const LIBRARY = `declare const BRAND: unique symbol;
export type Signal<T> = (() => T) & { [BRAND]: unknown };
export interface WritableSignal<T> extends Signal<T> { set(value: T): void; update(change: (value: T) => T): void }
export interface InputSignal<T> extends Signal<T> {}
export interface Ref<T> { value: T; [BRAND]: true }
export interface ComputedRef<T> extends Ref<T> { readonly value: T }
export const signal = <T>(value: T) => Object.assign(() => value, { set: (next: T) => { value = next; } }) as WritableSignal<T>;
export const computed = <T>(read: () => T) => read as Signal<T>;
export const input = <T>(value: T) => (() => value) as InputSignal<T>;
export const ref = <T>(value: T) => ({ value }) as Ref<T>;
export const computedRef = <T>(read: () => T) => ({ get value() { return read(); } }) as ComputedRef<T>;
`;
const files = (members) => ({
  "main.ts": `import * as lib from "./lib";\nexport class A {\n${members}\n}\n`,
  "lib.ts": LIBRARY,
});
const STORE = files(`readonly tags = lib.signal<string[]>([]);
  readonly due = lib.signal<Set<number> | null>(null);
  readonly at = lib.ref<Date | undefined>(undefined);
  readonly size: lib.WritableSignal<number>;
  readonly name = lib.ref("");
  readonly count = lib.computed(() => this.tags().length);
  readonly loud = lib.computedRef(() => this.name.value + "!");
  readonly mode = lib.input("a");
  constructor(size: number, name: string) { this.size = lib.signal(size); this.name.value = name; }
  tag() { this.tags.update((tags) => [...tags, "a"]); }`);
const stale = async (file) => (await checkDictMethods(file)).filter(({ kind }) => kind === "stale");

describe("A signal or a ref", () => {
  it("is in the report and the warnings as any field is", async () => {
    const { fields } = await reportFields(project(STORE).file, "A");
    assert.equal(
      fields.map(({ name, kind }) => `${name}:${kind}`).join(" "),
      "tags:transient due:transient at:transient size:stored name:stored count:derived loud:derived mode:transient",
    );
    assert.deepEqual(fields[0].changedBy, ["tag()"]);
    const { A, warnings } = await add(STORE);
    assert.match(warnings, /tags, due, at and mode are left out/);
    assert.deepEqual(copyOf(new A(2, "n")).toDict(), { size: 2, name: "n" });
  });

  it("is written by its value, set again, and kept in step", async () => {
    const made = project(STORE);
    const addAll = async () =>
      applied(made, await addDictMethods(made.file, "A", { allFields: true, updateFromDict: true }));
    const { A, text } = await addAll();
    const dict = { tags: ["a"], due: [1], at: "2030-01-31T00:00:00.000Z", size: 2, name: "n" };
    const a = A.fromDict(dict);
    assert.deepEqual([a.toDict(), a.count(), a.loud.value], [dict, 1, "n!"]);
    a.updateFromDict({ size: 3, name: "m" });
    assert.deepEqual([a.size(), a.name.value], [3, "m"]);
    assert.deepEqual(await stale(made.file), []);

    fs.writeFileSync(
      made.file,
      edited(
        text,
        [/readonly due = .*/, ""],
        ["<string[]>([])", "<string[]>([]); more = lib.signal<Date[] | null>(null)"],
      ),
    );
    const changed = await addAll();
    assert.doesNotMatch(changed.text, /due/i);
    assert.equal(new changed.A(1, "").toDict().more, null);
  });

  it("does not make methods stale that write none", async () => {
    const { text, file } = await add(files("n = lib.signal(0)(); // more"));
    fs.writeFileSync(file, edited(text, ["// more", "readonly s = lib.signal(1); readonly r = lib.ref(1);"]));
    assert.deepEqual(await stale(file), []);
  });
});
