import globals from "globals";
import type { Naming } from "../../../model/naming";
import {
  isIdentifier,
  joinWords,
  nameProblem,
  OBJECT_MEMBERS,
  RESERVED_WORDS,
  spelledWords,
} from "../../../model/words";

const GLOBAL_TYPES = `ArrayLike AsyncIterable Awaited Capitalize Disposable Exclude Extract Generator InstanceType Iterable
  Lowercase NoInfer NonNullable Omit Parameters Partial Pick PromiseLike PropertyDescriptor PropertyKey Readonly
  ReadonlyArray ReadonlyMap ReadonlySet Record Required ReturnType ThisType Uncapitalize Uppercase`;

/** JSDoc reads these as the primitive types. */
const JSDOC_TYPES = ["Null", "Undefined", "Void"];

/** A class of such a name would be hidden inside the generated methods. */
const VARIABLES = ["dict", "fields", "item", "value"];

const LANGUAGE = new Set([
  ...Object.keys(globals.builtin),
  ...GLOBAL_TYPES.split(/\s+/),
  ...JSDOC_TYPES,
  ...VARIABLES,
  ...RESERVED_WORDS,
  "URL",
]);

/** These cannot name a class, but can name a parameter. */
const TYPE_WORDS = /^(?:any|bigint|boolean|never|number|object|string|symbol|unknown)$/;

const METHODS = new Set(["toDict", "toJSON", "updateFromDict"]);

export const ECMASCRIPT_NAMING: Naming = {
  fieldName(key, preserves) {
    const name = preserves ? key : identifierFor(key);
    return isUsableFieldName(name) ? name : `${name}Value`;
  },
  parameterName(key, preserves) {
    const name = ECMASCRIPT_NAMING.fieldName(key, preserves && isIdentifier(key));
    return RESERVED_WORDS.has(name) && !TYPE_WORDS.test(name) ? `${name}Value` : name;
  },
  numbered: (name, number) => `${name}${number}`,
  classNameProblem: nameProblem,
  isLanguageName: (name) => LANGUAGE.has(name),
  isPlatformName: (name) => Object.hasOwn(globals.browser, name) || Object.hasOwn(globals.node, name),
  fieldsHideClasses: false,
  unionsHaveMethods: true,
  hasIntegers: false,
  secondDigits: 3,
};

export function isUsableFieldName(name: string): boolean {
  return !OBJECT_MEMBERS.has(name) && !METHODS.has(name);
}

function identifierFor(key: string): string {
  if (/^[a-z][a-z\d]*(?:[A-Z][a-z\d]+)*$/.test(key)) return key;
  const name = joinWords(spelledWords(key), "camelCase");
  if (isIdentifier(name)) return name;
  return name !== "" && isIdentifier(`_${name}`) ? `_${name}` : "field";
}
