import assert from "node:assert/strict";
import { inEachLanguage } from "../support/contract";

/** A class A. `fields` are its TypeScript declarations, and each of `lines` is a pair of TypeScript and Python. */
function write(app, fields, parameters, ...lines) {
  const spelt = parameters.replaceAll("number", "int").replaceAll("string", "str").replaceAll("null", "None");
  return app.write(
    "A",
    app.pick(
      `export class A {\n  ${fields}\n  constructor(${parameters}) {\n${lines.map(([line]) => `    ${line};\n`).join("")}  }\n}\n`,
      `import math\n\n\nclass A:\n    def __init__(self, ${spelt.replace(/(\w+)\[\]/, "list[$1]")}):\n${lines.map(([, line]) => `        ${line}\n`).join("")}`,
    ),
  );
}
const CLAMPED = ["this.n = Math.min(10, Math.max(0, n))", "self.n = min(10, max(0, n))"];

inEachLanguage("A parameter that is only tidied", {
  "is passed, so that the constructor tidies what is loaded"(app) {
    write(
      app,
      "n: number; s: string; tags: string[]; url: string; note: string | null;",
      "n: number, s: string, tags: string[], url: string, note: string | null = null",
      CLAMPED,
      ['this.s = s.trim().toLowerCase() || "anon"', 'self.s = s.strip().lower() or "anon"'],
      ["this.tags = tags.map((tag) => tag.trim()).sort()", "self.tags = sorted(tag.strip() for tag in tags)"],
      ['this.url = url.replace(/\\/+$/, "")', 'self.url = url.rstrip("/")'],
      ["this.note = note ? note.trim() : null", "self.note = note.strip() if note else None"],
    ).add();
    assert.doesNotMatch(app.warnings, /tidied|left out|pass/);
    const tidy = { n: 10, s: "a", tags: ["a", "b"], url: "u", note: null };
    app.loads({ n: 99, s: " A ", tags: ["b ", " a"], url: "u//", note: null }, "A", tidy);
  },
  "may be limited by another that is kept"(app) {
    const lines = [
      ["this.max = Math.max(1, max)", "self.max = max if max > 1 else 1"],
      ["this.n = Math.min(n, this.max)", "self.n = min(n, self.max)"],
    ];
    write(app, "max: number; n: number;", "n: number, max: number", ...lines);
    app.add().loads({ n: 9, max: 0 }, "A", { n: 1, max: 1 });
  },
  "is refused where a second pass could change it"(app) {
    for (const line of [
      ["this.n = Math.max(0, n) * 2", "self.n = max(0, n) * 2"],
      ["this.n = Math.min(n, m)", "self.n = min(n, m)"],
      ["this.n = n > 5 ? -1 : Math.max(0, n)", "self.n = -1 if n > 5 else max(0, n)"],
      ["this.n = Math.max(n, n + 1)", "self.n = max(n, n + 1)"],
    ]) {
      write(app, "n: number;", "n: number, m: number = 3", line).refuses(() => app.add(), /parameter "n"/);
    }
  },
  "has what was computed from it beforehand written"(app) {
    const lines = [
      ["this.twice = this.n * 2", "self.twice = self.n * 2"],
      ["this.over = n - this.n", "self.over: int = n - self.n"],
    ];
    write(app, "n: number; twice: number; over: number;", "n: number", CLAMPED, ...lines);
    app.add().loads({ n: 10, over: 5 });
  },
  "is named if a method can take it out of bounds"(app) {
    write(app, "n: number; grow() { this.n += 9; }", "n: number", CLAMPED);
    app.write("A", app.text() + app.pick("", "\n    def grow(self) -> None:\n        self.n += 9\n")).add();
    assert.match(app.warnings, /A\.n is tidied again by the constructor on loading.*grow\(\)/);
  },
  "stays assigned in methods that assign it"(app) {
    const lines = [
      ["this.n = n * 2", "self.n = n * 2"],
      ["this.m = this.n + 1", "self.m = self.n + 1"],
      ["this.cache = 0", "self.cache = 0"],
    ];
    write(
      app,
      "n: number; m: number; private cache: number; get c() { return this.cache; }",
      "n: number = 1",
      ...lines,
    ).add();
    app.edit("n * 2", app.pick("Math.max(0, n)", "max(0, n)")).loads({ n: -4, m: 7 });
  },
});

inEachLanguage("The class's own Infinity", {
  "is written as text, also where only an instance in its file has it"(app) {
    const lines = [
      ["this.low = low", "self.low = low"],
      ["this.high = high", "self.high = high"],
    ];
    write(app, "low: number; high: number | null;", "low: number, high: number | null", ...lines);
    const all = app.pick(
      "export const ALL = new A(-Infinity, Infinity);\n",
      '\n\nALL = A(float("-inf"), high=math.inf)\n',
    );
    const plain = app.text();
    app.write("A", plain + all).add();
    app.loads({ low: "-Infinity", high: "Infinity" }).loads({ low: 1, high: null });
    app.write("A", plain).add();
    assert.equal(app.write("A", app.text() + all).stale(), "");
  },
});
