// Prints the tables of docs/performance.md. An argument picks the parts to run:
// generate, schemas, apis, load, scale, projects, check, python.
import { execFileSync } from "node:child_process";
import os from "node:os";
import { fileURLToPath } from "node:url";
import { apis } from "./apis.mjs";
import * as byHand from "./by-hand.mjs";
import { check } from "./check.mjs";
import * as inputs from "./inputs.mjs";
import { generateClasses, loadersFor, quicktypeCode, quicktypeSchemaCode } from "./loaders.mjs";
import { printTable, race, times } from "./measure.mjs";
import { projects } from "./projects.mjs";
import { python } from "./python.mjs";

const INPUTS = {
  payload: "API payload, 20 kB",
  geoJson: "GeoJSON, 1 MB",
  mixedRows: "Mixed rows, 1 MB",
  flatRows: "Flat rows, 10 MB",
};

async function generate() {
  const rows = [];
  for (const [name, label] of Object.entries(INPUTS)) {
    const text = inputs[name]();
    const { ours, parse, theirs } = await race({
      ours: () => generateClasses(text),
      parse: () => JSON.parse(text),
      theirs: () => quicktypeCode(text),
    });
    rows.push([label, `${ours.toFixed(1)} ms`, times(ours / parse), times(theirs / parse), times(theirs / ours)]);
  }
  printTable("Generating", ["Input", "Ours", "Ours / JSON.parse", "quicktype / JSON.parse", "quicktype / ours"], rows);
}

async function schemas() {
  const rows = [];
  for (const count of [20, 500]) {
    const text = inputs.schema(count);
    const { ours, theirs } = await race({
      ours: () => generateClasses(text, { input: "schema" }),
      theirs: () => quicktypeSchemaCode(text),
    });
    rows.push([`${count} definitions`, `${ours.toFixed(1)} ms`, times(theirs / ours)]);
  }
  const text = inputs.schema(40_000);
  const { ours, parse } = await race({
    ours: () => generateClasses(text, { input: "schema", definitions: ["Part7"] }),
    parse: () => JSON.parse(text),
  });
  printTable("Generating from a schema", ["Schema", "Ours", "quicktype / ours"], rows);
  console.log(`\nOne definition out of ${(text.length / 1e6).toFixed(0)} MB: ${times(ours / parse)} JSON.parse`);
}

async function load() {
  const peers = ["ours", "tolerant", "unchecked", "by hand", "quicktype", "zod", "class-transformer"];
  const rows = [];
  for (const [name, label] of Object.entries(INPUTS)) {
    const result = await race(await loadersFor(inputs[name](), byHand[name]));
    rows.push([
      label,
      ...peers.map((peer) => times(result[peer] / result["JSON.parse"])),
      times(result.ours / result["by hand"]),
    ]);
  }
  printTable("Parsing and loading, as multiples of JSON.parse", ["Input", ...peers, "ours / by hand"], rows);
}

function memoryFor(input) {
  return Number(
    execFileSync(
      process.execPath,
      ["--max-old-space-size=1536", fileURLToPath(new URL("memory.mjs", import.meta.url))],
      { input },
    ),
  );
}

async function scale() {
  const series = [
    ["Rows, 10 MB to 100 MB", inputs.flatRows, 10_000_000],
    ["Map keys, 20,000 to 200,000", inputs.mapKeys, 20_000],
    ["Classes, 999 to 9,990", inputs.manyClasses, 999],
  ];
  const rows = [];
  for (const [label, make, size] of series) {
    const [small, large] = [make(size), make(size * 10)];
    const time = await race({
      small: () => generateClasses(small),
      large: () => generateClasses(large),
      parseSmall: () => JSON.parse(small),
      parseLarge: () => JSON.parse(large),
    });
    const memory = memoryFor(large);
    rows.push([
      label,
      times(time.large / time.small),
      times(time.parseLarge / time.parseSmall),
      times(memory / memoryFor(small)),
      `${(memory / 2 ** 20).toFixed(0)} MB`,
    ]);
  }
  printTable(
    "Ten times the input, under a 1.5 GB heap",
    ["Input", "Time", "Time of JSON.parse", "Memory", "Peak of the larger"],
    rows,
  );
}

const parts = { generate, schemas, apis, load, scale, projects, check, python };
console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) await parts[name]();
