import globals from "globals";
import type { Language } from "../../../model/options";
import { isReservedInPython } from "../../python/print/names";
import { RESERVED_WORDS } from "../../../model/words";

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

/** Names that belong to the language itself. Hiding one can break the generated code. */
export function isLanguageName(name: string, language: Language): boolean {
  return language === "python"
    ? isReservedInPython(name) || /^(?:_(?:T|[a-z_]+)|data|value|item\d*|key\d*)$/.test(name)
    : LANGUAGE.has(name);
}

/** Names that browsers or Node define, such as Comment and Location. */
export function isPlatformName(name: string, language: Language): boolean {
  return language !== "python" && (Object.hasOwn(globals.browser, name) || Object.hasOwn(globals.node, name));
}
