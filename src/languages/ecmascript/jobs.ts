import { reportOn } from "../../fields/report";
import type { Jobs } from "../jobs";
import { findingsIn } from "./edit/check";
import { fixField } from "./edit/field-fixes";
import { literalToClass } from "./edit/literal-to-class";
import { addMethods } from "./edit/methods/add";
import { outlineOf } from "./edit/outline";
import { paste } from "./edit/paste";
import { formatChange } from "./edit/prettier/format";
import { updateFromJson } from "./edit/update/from-json";
import { analyse } from "./read/analyse";
import { classesIn, findClass } from "./read/find";
import { topLevelNames } from "./read/scope";
import { openProject } from "./read/service";
import { parse } from "./read/syntax";

export const ECMASCRIPT_JOBS: Jobs = {
  paste,
  format: formatChange,
  topLevelNames: (file, text) => topLevelNames(parse(file, text)).keys(),
  classes: {
    outline: (file, text) => outlineOf(parse(file, text)),
    report(revision, file, selectors) {
      const project = openProject(revision, file);
      const classes = selectors?.map((selector) => findClass(project.source, selector)) ?? classesIn(project.source);
      return classes.map((node) => reportOn(analyse(project, node)));
    },
    findings: findingsIn,
    fixField(revision, file, selector, field, fix) {
      const project = openProject(revision, file);
      fixField(revision, project, analyse(project, findClass(project.source, selector)), field, fix);
    },
    addMethods,
    updateFromJson,
    convertLiteral: literalToClass,
  },
};
