// Loading in Python. This writes the code for each input, and python.py times it.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import * as inputs from "./inputs.mjs";
import { generateClasses, quicktypeCode } from "./loaders.mjs";
import { printTable, times } from "./measure.mjs";

const INPUTS = {
  "API payload": () => inputs.payload(100_000),
  // quicktype reads times with dateutil, which is slow enough to hide everything else.
  "The same without times": () => inputs.payload(100_000).replace(/"\d{4}-[^"]*Z"/g, (_, at) => `"place${at}"`),
  GeoJSON: () => inputs.geoJson(100_000),
  "Mixed rows": () => inputs.mixedRows(100_000),
  "Flat rows": () => inputs.flatRows(100_000),
};

export async function python() {
  const cases = {};
  for (const [label, make] of Object.entries(INPUTS)) {
    const text = make();
    const ours = generateClasses(text, { language: "python" }).code;
    cases[label] = { text, ours, quicktype: await quicktypeCode(text, "python") };
  }
  const script = fileURLToPath(new URL("python.py", import.meta.url));
  const { versions, results } = JSON.parse(execFileSync("python3", [script], { input: JSON.stringify(cases) }));
  const peers = ["ours", "quicktype", "Pydantic", "mashumaro"];
  printTable(
    `Parsing and loading, as multiples of json.loads (${versions})`,
    ["Input", ...peers, "ours / quicktype", "from_dict alone"],
    Object.entries(results).map(([label, time]) => [
      label,
      ...peers.map((peer) => times(time[peer] / time["json.loads"])),
      times(time.ours / time.quicktype),
      times(time["ours, parsed"] / time["quicktype, parsed"]),
    ]),
  );
}
