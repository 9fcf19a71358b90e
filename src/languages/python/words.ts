import type { Words } from "../../model/vocabulary";

export const PYTHON_WORDS: Words = {
  fromDict: "from_dict",
  toDict: "to_dict",
  updateFromDict: "update_from_dict",
  pairs: "from_dict and to_dict",
  null: "None",
  annotation: "an annotation",
  untyped: "a precise annotation",
  tag: 'kind: Literal["a"] = "a"',
};
