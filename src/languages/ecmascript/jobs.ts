import { reportOn } from "../../fields/report";
import { readExisting } from "../../files/files";
import { DEFAULTS } from "../../model/options";
import type { Jobs } from "../jobs";
import { findingsIn } from "./edit/check";
import { fixField } from "./edit/field-fixes";
import { declaredHelpers } from "./edit/helpers";
import { literalToClass } from "./edit/literal-to-class";
import { addMethods } from "./edit/methods/add";
import { outlineOf } from "./edit/outline";
import { paste } from "./edit/paste";
import { formatChange } from "./edit/prettier/format";
import { typeToClass } from "./edit/type-to-class";
import { updateFromJson } from "./edit/update/from-json";
import { mendGuess } from "./edit/update/mend";
import { analyse } from "./read/analyse";
import { classesIn, findClass } from "./read/find";
import { locate } from "./read/locate";
import { Planner } from "./read/plan/planner";
import { topLevelNames } from "./read/scope";
import { openProject } from "./read/service";
import { isDeclarationFile } from "./read/source-files";
import { parse } from "./read/syntax";

export const ECMASCRIPT_JOBS: Jobs = {
  paste,
  format: formatChange,
  topLevelNames: (file, text) => topLevelNames(parse(file, text)).keys(),
  locate: (file, text, target) => locate(parse(file, text), target),
  takesCode: (file) => !isDeclarationFile(file),
  declaresHelpers: (file, text) => declaredHelpers(parse(file, text)).size > 0,
  outline: (files, file) => outlineOf(parse(file, readExisting(files, file))),
  report(revision, file, selectors) {
    const project = openProject(revision, file);
    const classes = selectors?.map((selector) => findClass(project.source, selector)) ?? classesIn(project.source);
    return classes.map((node) => reportOn(analyse(project, node)));
  },
  findings: findingsIn,
  fixField(revision, file, selector, field, fix) {
    const planner = new Planner(openProject(revision, file), DEFAULTS);
    fixField(revision, planner, planner.analysisOf(findClass(planner.project.source, selector)), field, fix);
  },
  addMethods,
  updateFromJson,
  mendGuess,
  convertLiteral: literalToClass,
  convertType: typeToClass,
};
