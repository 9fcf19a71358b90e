// Generates classes for standard input in a fresh process, and prints by how many bytes its peak memory grew.
import fs from "node:fs";
import { createRequire } from "node:module";

const { generateClasses } = createRequire(import.meta.url)("../dist/api.js");
const before = process.memoryUsage.rss();
generateClasses(fs.readFileSync(0, "utf8"));
console.log(process.resourceUsage().maxRSS * 1024 - before);
