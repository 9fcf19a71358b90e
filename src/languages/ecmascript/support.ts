// TypeScript and JavaScript, as the jobs see them.
import { readExisting } from "../../files/files";
import type { LanguageSupport } from "../language";
import { declareConverter } from "./edit/converter";
import { canFix, fixField, tagClass } from "./edit/field-fixes";
import { helperCopies } from "./edit/helper-copies";
import { declaredHelpers } from "./edit/helpers";
import { declareLiteral } from "./edit/literal-to-class";
import { methodEditor, repairConstructors } from "./edit/methods/editor";
import { errorsCaused, verify } from "./edit/methods/verify";
import { pasteSite } from "./edit/paste";
import { formatChange } from "./edit/prettier/format";
import { sketchOf } from "./edit/sketch";
import { typeSite } from "./edit/type-to-class";
import { growthSite } from "./edit/update/grow";
import { mapSite } from "./edit/update/make-map";
import { changeType } from "./edit/update/mend";
import { ECMASCRIPT_NAMING } from "./print/names";
import { groupOf, openCodebase, openWithoutConverters } from "./read/codebase";
import { locate } from "./read/locate";
import { oldTarget } from "./read/old-target";
import { topLevelNames } from "./read/scope";
import { isDeclarationFile } from "./read/source-files";
import { parse } from "./read/syntax";
import { wholesIn } from "./read/wholes";

export const ECMASCRIPT_SUPPORT: LanguageSupport = {
  naming: ECMASCRIPT_NAMING,
  hasStaticForm: true,

  topLevelNames: (file, text) => topLevelNames(parse(file, text)).keys(),
  locate: (file, text, target) => locate(parse(file, text), target),
  wholesIn: (file, text) => wholesIn(parse(file, text)),
  takesCode: (file) => !isDeclarationFile(file),
  declaresHelpers: (file, text) => declaredHelpers(parse(file, text)).size > 0,
  helperCopies,
  sketch: (files, file) => sketchOf(parse(file, readExisting(files, file))),
  format: formatChange,
  oldTarget,

  open: (revision, file, also = []) => openCodebase(revision, file, { also }),
  openForFacts: openWithoutConverters,
  groupOf,

  repairConstructors,
  methodEditor,
  verify,
  errorsCaused,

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
