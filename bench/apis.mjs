// A whole API document at two sizes, through our command and that of openapi-typescript, each in a fresh process.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { folderWith } from "./folders.mjs";
import { api } from "./inputs.mjs";
import { printTable, times } from "./measure.mjs";

const ROUNDS = 3;
const GROWTH = 4;
const at = (file) => fileURLToPath(new URL(file, import.meta.url));
const [OURS, THEIRS] = [at("../dist/cli.js"), at("node_modules/openapi-typescript/bin/cli.js")];
const REPORT_PEAK = 'process.on("exit", () => require("fs").writeSync(3, String(process.resourceUsage().maxRSS)));';

/** Milliseconds, and the peak of memory in MB. */
function measure(cwd, args) {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ["--require", "./peak.cjs", ...args], {
    cwd,
    stdio: ["ignore", "ignore", "pipe", "pipe"],
  });
  if (status !== 0) throw new Error(`${args[0]} failed: ${output[2]}`);
  return { time: performance.now() - start, memory: Number(output[3]) / 1024 };
}

function commandsFor(count) {
  const document = api(count);
  const ids = Object.values(document.paths).map(({ post }) => post.operationId);
  const folder = folderWith({ "api.json": JSON.stringify(document), "peak.cjs": REPORT_PEAK });
  const ours = [OURS, "generate", "api.json", "--input", "schema", "--definitions", ids.join()];
  return [ours, [...ours, "--style", "interfaces"], [THEIRS, "api.json"]].map((args) => () => measure(folder, args));
}

export function apis(count = 200) {
  // A document of one operation shows what starting costs, which would hide the growth.
  const commands = [1, count, count * GROWTH].map(commandsFor);
  const rounds = Array.from({ length: ROUNDS }, () => commands.map((all) => all.map((run) => run())));
  const median = (size, tool, figure) =>
    rounds.map((round) => round[size][tool][figure]).sort((a, b) => a - b)[ROUNDS >> 1];

  const names = ["Ours, classes", "Ours, interfaces", "openapi-typescript"];
  const rows = names.map((name, tool) => [
    name,
    ...["time", "memory"].flatMap((figure) => {
      const [start, small, large] = [0, 1, 2].map((size) => median(size, tool, figure));
      return [
        times((large - start) / (small - start)),
        `${large.toFixed(0)} ${figure === "time" ? "ms" : "MB"}`,
        times(large / median(2, names.length - 1, figure)),
      ];
    }),
  ]);
  printTable(
    `An API document of ${count} operations, and one of ${GROWTH} times as many`,
    [
      "Command",
      "Growth in time",
      "Time of the larger",
      "/ theirs",
      "Growth in memory",
      "Peak of the larger",
      "/ theirs",
    ],
    rows,
  );
}
