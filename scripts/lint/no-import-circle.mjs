// An ESLint rule against circles of relative imports. `import type` does not count, since it is gone at run time.
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, relative, resolve } from "node:path";
import ts from "typescript";

export const noImportCircle = {
  meta: {
    type: "problem",
    schema: [{ type: "object", properties: { allowedWithin: { type: "array", items: { type: "string" } } } }],
    messages: { circle: "These imports form a circle: {{files}}. Move what the files share into a file of its own." },
  },
  create({ filename, sourceCode, options, report }) {
    const folder = dirname(filename);
    const mayRecurse = options[0]?.allowedWithin?.includes(basename(folder));
    return {
      Program() {
        for (const { file, start } of importsIn(filename, sourceCode.text)) {
          const ways = waysFrom(file, filename);
          const way = ways.find((files) => !mayRecurse || files.some((each) => dirname(each) !== folder));
          if (!way) continue;
          const files = [filename, ...way].map((each) => relative(folder, each)).join(" → ");
          report({ loc: sourceCode.getLocFromIndex(start), messageId: "circle", data: { files } });
        }
      },
    };
  },
};

/** The shortest chain of imports from `start` to each file that imports `goal`, with `goal` at its end. */
function waysFrom(start, goal) {
  const reached = new Map([[start, [start]]]);
  const ways = [];
  for (const [current, way] of reached) {
    for (const { file } of savedImports(current)) {
      if (file === goal) ways.push([...way, goal]);
      else if (!reached.has(file)) reached.set(file, [...way, file]);
    }
  }
  return ways;
}

const cache = new Map();

/** An editor keeps the linter running while files change, so an entry lasts only as long as its file's time. */
function savedImports(file) {
  const time = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (time === undefined) return [];
  if (cache.get(file)?.time !== time) cache.set(file, { time, imports: importsIn(file, readFileSync(file, "utf8")) });
  return cache.get(file).imports;
}

function importsIn(path, text) {
  const source = ts.createSourceFile(path, text, ts.ScriptTarget.Latest);
  return source.statements.flatMap((statement) => {
    const specifier = statement.moduleSpecifier?.text;
    if (!specifier?.startsWith(".") || statement.isTypeOnly || statement.importClause?.isTypeOnly) return [];
    const base = resolve(dirname(path), specifier);
    const file = [`${base}.ts`, resolve(base, "index.ts")].find(existsSync);
    return file ? [{ file, start: statement.getStart(source) }] : [];
  });
}
