import { reportOn } from "../../fields/report";
import { DEFAULTS } from "../../model/options";
import type { Jobs } from "../jobs";
import { findingsIn } from "./edit/check";
import { fixField } from "./edit/field-fixes";
import { literalToClass } from "./edit/literal-to-class";
import { addMethods } from "./edit/methods/add";
import { outlineOf } from "./edit/outline";
import { pastePython } from "./edit/paste";
import { typeToClass } from "./edit/type-to-class";
import { updateFromJson } from "./edit/update/from-json";
import { mendGuess } from "./edit/update/mend";
import { analyse } from "./read/analyse";
import { bindingsOf } from "./read/bindings";
import { classesIn, findClass } from "./read/classes";
import { locate } from "./read/locate";
import { loadParser, parse } from "./read/parser";
import { Planner } from "./read/plan/planner";
import { Project } from "./read/project";
import { helpersIn } from "./read/spelling";

const PYTHON_JOBS: Jobs = {
  paste: pastePython,
  topLevelNames: (file, text) => bindingsOf(parse(file, text).root).keys(),
  locate: (file, text, target) => locate(parse(file, text), target),
  takesCode: () => true,
  declaresHelpers: (file, text) => helpersIn(undefined, parse(file, text)).has("_as_dict"),

  outline: outlineOf,
  report(revision, file, selectors) {
    const project = new Project(revision);
    const tree = project.tree(file);
    const classes = selectors?.map((selector) => findClass(tree, selector)) ?? classesIn(tree);
    return classes.map((node) => reportOn(analyse(project, node)));
  },
  findings: findingsIn,
  fixField(revision, file, selector, field, fix) {
    const planner = new Planner(new Project(revision), DEFAULTS);
    fixField(revision, planner, planner.analysisOf(findClass(planner.project.tree(file), selector)), field, fix);
  },
  addMethods,
  updateFromJson,
  mendGuess,
  convertLiteral: literalToClass,
  convertType: typeToClass,
};

export async function loadPythonJobs(): Promise<Jobs> {
  await loadParser();
  return PYTHON_JOBS;
}
