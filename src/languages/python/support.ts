// Python, as the jobs see it.
import type { LanguageSupport } from "../language";
import { declareConverter } from "./edit/converter";
import { canFix, fixField, tagClass } from "./edit/field-fixes";
import { helperCopies } from "./edit/helper-copies";
import { declareLiteral } from "./edit/literal-to-class";
import { declareUnknownKeys, methodEditor } from "./edit/methods/editor";
import { pasteSite } from "./edit/paste";
import { formatChange } from "./edit/ruff/format";
import { sketchOf } from "./edit/sketch";
import { typeSite } from "./edit/type-to-class";
import { growthSite } from "./edit/update/grow";
import { mapSite } from "./edit/update/make-map";
import { changeType } from "./edit/update/mend";
import { verify } from "./edit/verify";
import { PYTHON_NAMING } from "./print/names";
import { bindingsOf } from "./read/bindings";
import { PythonCodebase } from "./read/codebase";
import { locate } from "./read/locate";
import { oldPythonTarget } from "./read/oldest-version";
import { loadParser, parse } from "./read/parser";
import { helpersIn } from "./read/spelling";
import { wholesIn } from "./read/wholes";

const PYTHON_SUPPORT: LanguageSupport = {
  naming: PYTHON_NAMING,
  hasStaticForm: false,

  topLevelNames: (file, text) => bindingsOf(parse(file, text).root).keys(),
  locate: (file, text, target) => locate(parse(file, text), target),
  wholesIn: (file, text) => wholesIn(parse(file, text)),
  takesCode: () => true,
  declaresHelpers: (file, text) => helpersIn(undefined, parse(file, text)).has("_as_dict"),
  helperCopies,
  sketch: sketchOf,
  oldTarget: oldPythonTarget,
  format: formatChange,

  open: (revision) => new PythonCodebase(revision),
  openForFacts: (revision) => new PythonCodebase(revision),
  groupOf: () => "",

  declareUnknownKeys,
  methodEditor,
  // With no type checker, all that can break is the syntax, and no other form of the methods would mend that.
  verify: ({ revision }: PythonCodebase) => {
    verify(revision);
    return undefined;
  },
  errorsCaused(revision) {
    verify(revision);
    return [];
  },

  declareConverter,
  canFix,
  fixField,
  tagClass,
  retype: changeType,
  growthSite,
  mapSite,
  pasteSite,
  typeSite,
  declareLiteral,
};

export async function loadPythonSupport(): Promise<LanguageSupport> {
  await loadParser();
  return PYTHON_SUPPORT;
}
