// For a sample, each tool's way from JSON text to checked or typed values.
import "reflect-metadata";
import { createRequire } from "node:module";
import { plainToInstance, Type } from "class-transformer";
import { transformSync } from "esbuild";
import { InputData, JSONSchemaInput, jsonInputForTargetLanguage, quicktype } from "quicktype-core";

const require = createRequire(import.meta.url);
export const { generateClasses } = require("../dist/api.js");

export async function quicktypeCode(text, lang = "typescript") {
  const input = jsonInputForTargetLanguage(lang);
  await input.addSource({ name: "Root", samples: [text] });
  return quicktypeFrom(input, lang);
}

export async function quicktypeSchemaCode(schema) {
  const input = new JSONSchemaInput(undefined);
  await input.addSource({ name: "Root", schema });
  return quicktypeFrom(input, "typescript");
}

async function quicktypeFrom(input, lang) {
  const inputData = new InputData();
  inputData.addInput(input);
  return (await quicktype({ inputData, lang })).lines.join("\n");
}

function run(code) {
  const module = { exports: {} };
  new Function("module", "require", transformSync(code, { loader: "ts", format: "cjs", target: "es2022" }).code)(
    module,
    require,
  );
  return module.exports;
}

/** The classes that decorators would describe to class-transformer, which converts but checks nothing. */
function decorated(object) {
  const target = class {};
  for (const [key, value] of Object.entries(object)) {
    const item = Array.isArray(value) ? value[0] : value;
    const isDate = typeof item === "string" && /^\d{4}-.*Z$/.test(item);
    const inner = isDate ? Date : item?.constructor === Object && decorated(item);
    if (inner) Type(() => inner)(target.prototype, key);
  }
  return target;
}

export async function loadersFor(text, byHand) {
  const ours = (checks) => {
    const { Root } = run(generateClasses(text, { checks }).code);
    return () => Root.fromDict(JSON.parse(text));
  };
  const { Convert } = run(await quicktypeCode(text));
  const { RootSchema } = run(await quicktypeCode(text, "typescript-zod"));
  const target = decorated(JSON.parse(text));
  return {
    "JSON.parse": () => JSON.parse(text),
    ours: ours("strict"),
    tolerant: ours("tolerant"),
    unchecked: ours("none"),
    "by hand": () => byHand(JSON.parse(text)),
    quicktype: () => Convert.toRoot(text),
    zod: () => RootSchema.parse(JSON.parse(text)),
    "class-transformer": () => plainToInstance(target, JSON.parse(text)),
  };
}
