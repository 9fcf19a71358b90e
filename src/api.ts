export type { Edited } from "./api/edited";
export { type Generated, generateClasses } from "./api/generate";
export {
  addDictMethods,
  checkDictMethods,
  type CheckFinding,
  convertTypeToClass,
  pasteClasses,
  reportFields,
  updateClassFromJson,
  updateDictMethods,
} from "./api/library";
export type { Sample, SampleInput } from "./api/samples";
export type { ClassReport, FieldReport } from "./model/report";
export { JsonClassError, type Position } from "./model/errors";
export type { KeyCase, Language, Options, UnknownKeys } from "./model/options";
