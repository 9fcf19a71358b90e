// The type of a column that has no annotation, from the call that declares it.
import { NoJsonForm } from "../../../../fields/refusals";
import type { Type } from "../../../../model/types";
import { sitesIn } from "../attributes";
import { headOf, lineageOf } from "../classes";
import { type Column, columnsAmong, isForeignKey, libraryName } from "../columns";
import { argumentsOf, keywordIn, literalOf, type Node, oneLine, stringOf } from "../syntax";
import type { TypeReader } from "./reader";
import { UNKNOWN } from "./standard";

/** By the name of Django's field without "Field", or of SQLAlchemy's type. */
const VALUES: [names: RegExp, type: string][] = [
  [/^(?:Positive)?(?:Big|Small|Tiny|Medium)?(?:Int|Integer|Auto)$/i, "builtins.int"],
  [
    /^(?:N?(?:Var)?Char|String|(?:Unicode|Long|Medium|CI)?Text|Unicode|CLOB|Slug|Email|URL|FilePath|GenericIPAddress)$/i,
    "builtins.str",
  ],
  [/^Boolean$/i, "builtins.bool"],
  [/^(?:Float|Real|Double(?:_Precision)?)$/i, "builtins.float"],
  [/^(?:Decimal|Numeric)$/i, "decimal.Decimal"],
  [/^Date$/i, "datetime.date"],
  [/^(?:DateTime|TIMESTAMP)$/i, "datetime.datetime"],
  [/^Time$/i, "datetime.time"],
  [/^(?:Duration|Interval|TimeDelta)$/i, "datetime.timedelta"],
  [/^(?:(?:Large|Var)?Binary|BLOB|BYTEA)$/i, "builtins.bytes"],
  [/^UUID$/i, "uuid.UUID"],
  [/^(?:JSONB?|HStore)$/i, "typing.Any"],
];
/** Primary keys that are foreign keys can lead in a circle. */
const MAX_HOPS = 10;

export function columnType(reader: TypeReader, { call }: Pick<Column, "call">, hops = 0): Type {
  const { project } = reader;
  if (!call) return named(reader, "builtins.int");
  if (isForeignKey(project, call)) return hops < MAX_HOPS ? keyType(reader, call, hops) : UNKNOWN;
  if (!libraryName(project, call).startsWith("sqlalchemy.")) return valueType(reader, call);
  const options = argumentsOf(call);
  const given =
    keywordIn(options, "type_") ??
    options.find((each) => each.type !== "keyword_argument" && stringOf(each) === undefined);
  // A foreign key alone takes the type of a column that only the name of its table leads to.
  return !given || libraryName(project, given).endsWith(".ForeignKey") ? UNKNOWN : valueType(reader, given);
}

function named(reader: TypeReader, name: string): Type {
  return reader.of({ kind: "external", name }, []);
}

function valueType(reader: TypeReader, node: Node): Type {
  const full = libraryName(reader.project, node);
  const name = /^(?:django|sqlalchemy|peewee|tortoise)\.(?:.*\.)?(\w+?)(?:Field)?$/.exec(full)?.[1] ?? "";
  const options = argumentsOf(node);
  const first = keywordIn(options, "base_field") ?? options[0];
  const flag = (option: string): unknown => literalOf(keywordIn(options, option));
  if (/^Array$/i.test(name) && first) return { kind: "list", item: valueType(reader, first) };
  if (/^Enum$/i.test(name) && first) return stringOf(first) === undefined ? reader.read(first) : { kind: "string" };
  // The column holds the name of the file, which is also what `str` gives and what the attribute takes.
  if (/^(?:File|Image)$/.test(name)) return { kind: "wrapped", form: "text", name: "str", base: { kind: "string" } };
  if (flag("as_uuid") === false) return { kind: "string" };
  if (typeof flag("asdecimal") === "boolean") {
    return named(reader, flag("asdecimal") ? "decimal.Decimal" : "builtins.float");
  }
  const type = VALUES.find(([names]) => names.test(name))?.[1];
  if (!type) throw new NoJsonForm(`a ${oneLine(headOf(node))} column, whose type only an annotation can tell`);
  return named(reader, type);
}

/** That of the column which a foreign key of Django points at. */
function keyType(reader: TypeReader, call: Node, hops: number): Type {
  const { project } = reader;
  const options = argumentsOf(call);
  const target = keywordIn(options, "to") ?? options[0];
  const label = stringOf(target);
  const meaning = label === undefined ? project.resolve(target) : project.lookUp(label.replace(/.*\./, ""), call);
  const model =
    label === "self" ? call.within("class_definition") : meaning?.kind === "class" ? meaning.node : undefined;
  if (!model) {
    return libraryName(project, target).startsWith("django.contrib.") && !keywordIn(options, "to_field")
      ? named(reader, "builtins.int")
      : UNKNOWN;
  }
  const lineage = lineageOf(project, model);
  const wanted = stringOf(keywordIn(options, "to_field"));
  const key = [...columnsAmong(project, lineage, sitesIn(project, lineage.classes)).values()].find(
    ({ attribute, isPrimaryKey }) => (wanted === undefined ? isPrimaryKey : attribute === wanted),
  );
  return key ? columnType(reader, key, hops + 1) : UNKNOWN;
}
