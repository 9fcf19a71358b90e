// The one table of how each conversion is read, and which type it gives. The printer and the reader both go by it.
import type { Conversion } from "../../../methods/conversions";
import type { WrappedForm } from "../../../model/types";
import type { PythonHelper } from "./helper-table";
import type { PythonImport } from "./names";

export interface Form {
  /** The helper that is the reader, or that makes one from the readers of the parts. */
  reader?: PythonHelper;
  builtin?: string;
  imported?: PythonImport;
  /** What a conversion of this form has, beside its parts. */
  shape: {
    kind: Conversion["kind"];
    float?: boolean;
    readonly?: boolean;
    writesZ?: boolean;
    orObject?: boolean;
    form?: WrappedForm;
  };
}

const wrapped = (form: WrappedForm): Form["shape"] => ({ kind: "wrapped", form });

/** The first that matches counts. */
export const FORMS: readonly Form[] = [
  { shape: { kind: "unknown" }, reader: "_as_is", builtin: "object" },
  { shape: { kind: "unknown" }, reader: "_as_any" },
  { shape: { kind: "null" }, reader: "_as_none" },
  { shape: { kind: "string" }, reader: "_as_str", builtin: "str" },
  { shape: { kind: "boolean" }, reader: "_as_bool", builtin: "bool" },
  { shape: { kind: "number", float: true }, reader: "_as_float", builtin: "float" },
  { shape: { kind: "anyNumber" }, reader: "_as_any_float", builtin: "float" },
  { shape: { kind: "integer" }, reader: "_as_int", builtin: "int" },
  { shape: { kind: "number" }, reader: "_as_int", builtin: "int" },
  { shape: { kind: "date", writesZ: true }, reader: "_as_z_datetime", imported: "datetime" },
  { shape: { kind: "date" }, reader: "_as_datetime", imported: "datetime" },
  { shape: { kind: "instant" }, reader: "_as_instant", imported: "datetime" },
  { shape: { kind: "day" }, reader: "_as_date", imported: "date" },
  { shape: { kind: "seconds" }, reader: "_as_seconds", imported: "datetime" },
  { shape: { kind: "milliseconds" }, reader: "_as_milliseconds", imported: "datetime" },
  { shape: { kind: "integerText" }, reader: "_as_integer_text", builtin: "int" },
  { shape: { kind: "bytes" }, reader: "_as_bytes", builtin: "bytes" },
  { shape: { kind: "oneOf" }, reader: "_one_of", imported: "Literal" },
  { shape: { kind: "list", readonly: true }, reader: "_tuple_of", builtin: "tuple" },
  { shape: { kind: "list" }, reader: "_list_of", builtin: "list" },
  { shape: { kind: "set", readonly: true }, reader: "_frozenset_of", builtin: "frozenset" },
  { shape: { kind: "set" }, reader: "_set_of", builtin: "set" },
  { shape: { kind: "tuple" }, reader: "_row_of", builtin: "tuple" },
  { shape: { kind: "record", readonly: true }, reader: "_dict_of", imported: "Mapping" },
  { shape: { kind: "record" }, reader: "_dict_of", builtin: "dict" },
  { shape: { kind: "map" }, reader: "_map_of", builtin: "dict" },
  { shape: { kind: "pairs", orObject: true }, reader: "_number_map_of", builtin: "dict" },
  { shape: { kind: "pairs" }, reader: "_pairs_of", builtin: "dict" },
  { shape: { kind: "object" }, reader: "_shape_of", builtin: "dict" },
  { shape: { kind: "nullable" }, reader: "_or_none" },
  { shape: { kind: "byType" }, reader: "_by_type" },
  { shape: { kind: "byTag" }, reader: "_by_tag" },
  { shape: { kind: "byKey" }, reader: "_by_key" },
  { shape: { kind: "byFit" }, reader: "_by_fit" },
  { shape: { kind: "converted" }, reader: "_converted_by" },
  { shape: wrapped("decimal"), reader: "_as_decimal", imported: "Decimal" },
  { shape: wrapped("time"), reader: "_as_time", imported: "time" },
  { shape: wrapped("anyDateTime"), reader: "_as_any_datetime", imported: "datetime" },
  { shape: wrapped("duration"), reader: "_as_timedelta", imported: "timedelta" },
  { shape: wrapped("text"), reader: "_from_text" },
  { shape: wrapped("orText"), reader: "_as_text" },
  { shape: wrapped("array"), reader: "_array_of" },
  { shape: wrapped("defaultDict"), reader: "_default_dict_of" },
  { shape: wrapped("call"), reader: "_made_by" },
  { shape: wrapped("enumValue"), reader: "_enum_of" },
  { shape: wrapped("enumName"), reader: "_enum_named" },
];

export function formOf(conversion: Conversion): Form | undefined {
  const given: Partial<Form["shape"]> = conversion;
  return FORMS.find(
    ({ shape }) =>
      shape.kind === given.kind &&
      shape.form === given.form &&
      (!shape.float || given.float) &&
      (!shape.writesZ || given.writesZ) &&
      (!shape.orObject || given.orObject) &&
      (!shape.readonly || given.readonly),
  );
}

/** A value that is made from another, such as a deque from a list, is written as that is. */
export function madeFrom(conversion: Conversion): Conversion | undefined {
  const isMade = conversion.kind === "wrapped" && (conversion.form === "call" || conversion.form === "defaultDict");
  return isMade ? conversion.item : undefined;
}

/** The class of each JSON type. A bool is an int to Python, so it is tested for first. */
export const JSON_TYPES = { boolean: "bool", string: "str", number: "float", list: "list", object: "dict" };
