// Needs mypy, Black and Pydantic, so `npm run test:judges` runs it.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { pythonCorpus } from "../../../support/python-corpus";

describe("Generated Python of every kind", () => {
  for (const [minor, width] of [
    [10, 88],
    [12, 110],
  ]) {
    it(`passes mypy --strict and Black for Python 3.${minor} and lines of ${width}`, async () => {
      const { folder } = await pythonCorpus({ minor, width });
      for (const args of [
        ["mypy", "--strict", "--python-version", `3.${minor}`],
        ["black", "--check", "--diff", "--fast", "--line-length", String(width)],
      ]) {
        const { status, stdout, stderr } = spawnSync(process.env.JUDGES_PYTHON ?? "python3", ["-m", ...args, "."], {
          cwd: folder,
          encoding: "utf8",
        });
        assert.equal(status, 0, `${stdout}${stderr}`);
      }
    }).timeout(600_000);
  }
});
