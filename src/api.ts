export { checkDictMethods, type CheckFinding, updateDictMethods } from "./api/check";
export type { Edited } from "./api/edited";
export { type Generated, generateClasses } from "./api/generate";
export { addDictMethods, convertTypeToClass, pasteClasses, reportFields, updateClassFromJson } from "./api/library";
export type { Sample, SampleInput } from "./api/samples";
export type { ClassReport, FieldReport } from "./model/report";
export { JsonClassError, type Position } from "./model/errors";
export type { KeyCase, Language, Options, UnknownKeys } from "./model/options";
