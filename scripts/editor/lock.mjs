import fs from "node:fs";
import path from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { SCRATCH } from "./paths.mjs";

/** Runs `work` while no other process of this checkout holds the lock `name`. */
export async function withLock(name, work) {
  const file = path.join(SCRATCH, `${name}.lock`);
  fs.mkdirSync(SCRATCH, { recursive: true });
  while (!tryLock(file)) await delay(200);
  try {
    return await work();
  } finally {
    fs.rmSync(file, { force: true });
  }
}

function tryLock(file) {
  try {
    fs.writeFileSync(file, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (error.code !== "EEXIST") throw error;
    if (isAbandoned(file)) fs.rmSync(file, { force: true });
    return false;
  }
}

function isAbandoned(file) {
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(Number(fs.readFileSync(file, "utf8")), 0);
    return false;
  } catch (error) {
    return error.code === "ESRCH";
  }
}
