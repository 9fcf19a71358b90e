// The names that generated Python must not take or hide.
import type { Naming } from "../../../model/naming";
import { isIdentifier, nameProblem, spelledWords } from "../../../model/words";

const words = (text: string): string[] => text.trim().split(/\s+/);

export const PYTHON_KEYWORDS: ReadonlySet<string> = new Set(
  words(`False None True and as assert async await break class continue def del elif else except finally for from global
  if import in is lambda nonlocal not or pass raise return try while with yield`),
);

/** What pasted code imports, with the module of each. */
const SAMPLE_IMPORTS = {
  Callable: "collections.abc",
  Mapping: "collections.abc",
  dataclass: "dataclasses",
  date: "datetime",
  datetime: "datetime",
  Enum: "enum",
  fullmatch: "re",
  Any: "typing",
  Final: "typing",
  Literal: "typing",
  NotRequired: "typing",
  Self: "typing",
  TypedDict: "typing",
  TypeVar: "typing",
  cast: "typing",
} as const;

export const PYTHON_IMPORTS = {
  ...SAMPLE_IMPORTS,
  b64decode: "base64",
  b64encode: "base64",
  defaultdict: "collections",
  KW_ONLY: "dataclasses",
  time: "datetime",
  timedelta: "datetime",
  Decimal: "decimal",
  Path: "pathlib",
  current_thread: "threading",
  Union: "typing",
  UUID: "uuid",
} as const;

/** Only Pydantic models import these, so other edits neither add nor remove them. */
export const PYDANTIC_IMPORTS = {
  Annotated: "typing",
  Optional: "typing",
  AwareDatetime: "pydantic",
  BaseModel: "pydantic",
  BeforeValidator: "pydantic",
  ConfigDict: "pydantic",
  Field: "pydantic",
  PlainSerializer: "pydantic",
  RootModel: "pydantic",
  field_validator: "pydantic",
} as const;

export const IMPORT_HOMES = { ...PYTHON_IMPORTS, ...PYDANTIC_IMPORTS };

export type PythonImport = keyof typeof IMPORT_HOMES;

export const PYTHON_BUILTINS: ReadonlySet<string> = new Set(
  words(`abs aiter all anext any ascii bin bool breakpoint bytearray bytes callable chr classmethod compile
  complex copyright credits delattr dict dir divmod enumerate eval exec exit filter float format frozenset getattr globals
  hasattr hash help hex id input int isinstance issubclass iter len license list locals map max memoryview min next object
  oct open ord pow print property quit range repr reversed round set setattr slice sorted staticmethod str sum super tuple
  type vars zip BaseException BaseExceptionGroup Ellipsis Exception ExceptionGroup GeneratorExit KeyboardInterrupt
  NotImplemented StopAsyncIteration StopIteration SystemExit Warning TypeError ValueError`),
);

const EXCEPTION = new RegExp(
  `^(?:(?:${words(`Arithmetic Assertion Attribute BlockingIO BrokenPipe Buffer ChildProcess Connection ConnectionAborted
  ConnectionRefused ConnectionReset EOF Environment FileExists FileNotFound FloatingPoint IO Import Indentation Index
  Interrupted IsADirectory Key Lookup Memory ModuleNotFound Name NotADirectory NotImplemented OS Overflow Permission
  ProcessLookup Recursion Reference Runtime Syntax System Tab Timeout Type UnboundLocal Unicode UnicodeDecode
  UnicodeEncode UnicodeTranslate Value ZeroDivision`).join(
    "|",
  )})Error|(?:${words(`Bytes Deprecation Encoding Future Import
  PendingDeprecation Resource Runtime Syntax Unicode User`).join("|")})Warning)$`,
);

/** A dataclass would take `mro`, which every class has, for a field's default. */
const OWN = words("self cls from_dict to_dict Absent ABSENT mro");
const RESERVED = new Set([...PYTHON_KEYWORDS, ...PYTHON_BUILTINS, ...Object.keys(SAMPLE_IMPORTS), ...OWN]);

function isReservedInPython(name: string): boolean {
  return RESERVED.has(name) || EXCEPTION.test(name);
}

/** Whether Python takes `name` as it is written: it normalises identifiers, and mangles those that start with `__`. */
export function isPythonIdentifier(name: string): boolean {
  return isIdentifier(name) && !name.includes("$") && !name.startsWith("__") && name === name.normalize("NFKC");
}

/** The builtins that annotations and decorators name. A field would hide one there, though not inside a method. */
const CLASS_BODY_BUILTINS = new Set(words("bool classmethod dict float int list object str tuple"));

function fieldName(key: string, preserves: boolean, isReserved: (name: string) => boolean): string {
  const given =
    preserves && isPythonIdentifier(key) ? key : spelledWords(key.normalize("NFKC")).join("_").normalize("NFKC");
  const name = [given, `field_${given}`].find((candidate) => given !== "" && isPythonIdentifier(candidate)) ?? "field";
  return isReserved(name) ? `${name}_` : name;
}

export const PYTHON_NAMING: Naming = {
  fieldName: (key, preserves) => fieldName(key, preserves, isReservedInPython),
  plainName: (key, preserves) =>
    fieldName(key, preserves, (name) =>
      PYTHON_BUILTINS.has(name) ? CLASS_BODY_BUILTINS.has(name) : isReservedInPython(name),
    ),
  numbered: (name, number) => `${name}${name.endsWith("_") ? "" : "_"}${number}`,
  classNameProblem: (name) =>
    nameProblem(name) ?? (isPythonIdentifier(name) ? undefined : `"${name}" is not a class name in Python.`),
  isLanguageName: (name) => isReservedInPython(name) || /^(?:_(?:T|[a-z_]+)|data|value|item\d*|key\d*)$/.test(name),
  isPlatformName: () => false,
  fieldsHideClasses: true,
  unionsHaveMethods: false,
  hasIntegers: true,
  secondDigits: 6,
};
