import type { Words } from "../../model/vocabulary";

export const ECMASCRIPT_WORDS: Words = {
  fromDict: "fromDict",
  toDict: "toDict",
  updateFromDict: "updateFromDict",
  pairs: "fromDict and toDict or of fromJSON and toJSON",
  null: "null",
  annotation: "a JSDoc type",
  untyped: "a precise type",
  tag: 'readonly kind = "a"',
};
