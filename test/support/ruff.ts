// Ruff as a judge, with the rules that generated Python must pass.
import assert from "node:assert/strict";
import { PositionEncoding, Workspace } from "@astral-sh/ruff-wasm-nodejs";

export const RULES = ["E", "F", "W", "I", "UP", "B", "SIM", "RUF", "N"];

export const pyproject = (minor, width = 88, more = "") =>
  `[project]\nname = "a"\nversion = "1"\nrequires-python = ">=3.${minor}"\n\n[tool.ruff]\nline-length = ${width}\n${more}`;

export function assertRuffPasses(
  code,
  { minor = 11, width = 88, isort = {}, format = {}, select = RULES, isFormatted = true } = {},
) {
  const options = { "target-version": `py3${minor}`, "line-length": width, format, lint: { select, isort } };
  const ruff = new Workspace(options, PositionEncoding.Utf16);
  const lines = code.split("\n");
  const complaints = ruff.check(code).map(({ code: rule, start_location: { row } }) => `${rule}: ${lines[row - 1]}`);
  assert.deepEqual(complaints, []);
  if (isFormatted) assert.equal(code, ruff.format(code));
  ruff.free();
}
