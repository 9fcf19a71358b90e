import type { Jobs } from "../jobs";
import { pastePython } from "./edit/paste";
import { locate, namesIn, statementsOf } from "./read/source";

export const PYTHON_JOBS: Jobs = {
  paste: pastePython,
  topLevelNames: (_, text) => namesIn(statementsOf(text)),
  locate: (_, text, target) => locate(text, target),
  takesCode: () => true,
  declaresHelpers: () => false,
};
