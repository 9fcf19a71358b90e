import type { Jobs } from "../jobs";
import { pastePython } from "./edit/paste";
import { namesIn, statementsOf } from "./read/source";

export const PYTHON_JOBS: Jobs = {
  paste: pastePython,
  topLevelNames: (_, text) => namesIn(statementsOf(text)),
};
