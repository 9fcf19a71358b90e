import assert from "node:assert/strict";
import path from "node:path";
import oldTs from "typescript-4.5";
import { addIn } from "../../../support/application";
import { folderWith } from "../../../support/compile";
import { codeFor } from "../../../support/generated";
import { assertSurvives } from "../../../support/project";

const ES2015 = { strict: true, target: "es2015", lib: ["es2015"], module: "commonjs", types: [], noEmit: true };

describe("Generated code on old ground", () => {
  it("compiles for ES2015 with TypeScript 4.5, and runs", async () => {
    const { A, Van, text } = await addIn(
      ES2015,
      `export class Van { readonly kind = "van"; constructor(public load: number) {} }
      export class Bike { readonly kind = "bike"; }
      export class A { constructor(
        public byName: Record<string, Date>, public sizes: Map<string, number>, public pairs: Map<number, Set<string>>,
        public span: [number, string?], public mode: "a" | 2, public ride: Van | Bike | string, public data: Uint8Array,
        public stop: { a: string | Date } | { b?: number; c: boolean }, public note?: string | null,
      ) {} }`,
      { unknownKeys: "reject", updateFromDict: true },
    );
    const byName = JSON.parse('{ "__proto__": 0, "constructor": 0 }', (key, value) => (key ? new Date(1) : value));
    assertSurvives(
      new A(byName, new Map([["__proto__", 1]]), new Map([[1, new Set()]]), [1], 2, new Van(1), new Uint8Array(2), {
        c: true,
      }),
    );

    const pasted = codeFor(
      { byId: { 1: { at: "2030-01-01T00:00:00Z" }, 2: null }, mixed: [1, "a"] },
      { unknownKeys: "keep" },
    );
    const at = folderWith({ "added.ts": text, "pasted.ts": pasted });
    const { options } = oldTs.convertCompilerOptionsFromJson({ ...ES2015, skipLibCheck: true }, at());
    const errors = oldTs.getPreEmitDiagnostics(oldTs.createProgram([at("added.ts"), at("pasted.ts")], options));
    assert.deepEqual(
      errors.map(
        ({ file, messageText }) =>
          `${path.basename(file.fileName)}: ${oldTs.flattenDiagnosticMessageText(messageText, " ")}`,
      ),
      [],
    );
  });
});
