// Values that are printed as calls, such as ObjectId("…"). A row gives the JSON that such a value is sent as.
import { ANY_INSTANT, type Dict, isDict, setValue, WHOLE_FLOAT } from "../values";

export interface Arguments {
  items: unknown[];
  named: Dict;
}

/** Gives undefined for arguments that no printer writes. */
type Meaning = (call: Arguments) => unknown;

const text: Meaning = ({ items }) => items.find((item) => typeof item === "string") ?? "";
const first: Meaning = ({ items }) => items[0];
const list: Meaning = ({ items: [items = []] }) => (Array.isArray(items) ? items : undefined);
const integer: Meaning = ({ items: [digits] }) => (/^-?\d+$/.test(scalarText(digits)) ? Number(digits) : undefined);

const MEANINGS: [names: string, meaning: Meaning][] = [
  ["ObjectId ObjectID UUID BinData Binary createFromBase64 createFromHexString", text],
  ["Decimal Decimal128 NumberDecimal Fraction", ({ items }) => scalarText(items[0])],
  ["Path PosixPath WindowsPath PurePosixPath PureWindowsPath URL Url AnyUrl HttpUrl SecretStr", text],
  ["IPv4Address IPv6Address IPv4Network IPv6Network bytearray str_", text],
  ["NumberInt NumberLong Int32 Int64 Long BigInt int8 int16 int32 int64 uint8 uint16 uint32 uint64", integer],
  ["Double float16 float32 float64 timedelta", () => WHOLE_FLOAT],
  ["ISODate Date", instant],
  ["Timestamp", timestamp],
  ["datetime", dateTime],
  ["date", ({ items }) => dayOf(items)],
  ["time", ({ items }) => timeOf(items)],
  ["set frozenset deque array tuple list dict_keys dict_values Set", list],
  ["dict OrderedDict Counter Map dict_items mappingproxy namespace", ({ items, named }) => mapping(items[0] ?? named)],
  ["defaultdict", ({ items }) => mapping(items[1] ?? {})],
  ["DBRef", ({ items: [$ref, $id] }) => ($id === undefined ? undefined : { $ref, $id })],
  ["freeze", first],
];
const CALLS = new Map(MEANINGS.flatMap(([names, meaning]) => names.split(" ").map((name) => [name, meaning] as const)));

/** What a call of `path`, such as `datetime.date`, stands for. Any other call is code, and has no meaning here. */
export function meaningOf(path: string): Meaning | undefined {
  const name = path.split(/[ .]/).at(-1) ?? "";
  const known = CALLS.get(name);
  if (!/^_?\p{Lu}/u.test(name)) return known;
  // Dataclasses, named tuples and Pydantic models name their fields. One of those may be called Path or Date too.
  return (call) => {
    if (call.items.length === 0 && Object.keys(call.named).length > 0) return call.named;
    if (known) return known(call);
    return call.items.length === 0 && !path.startsWith("new ") ? call.named : undefined;
  };
}

function scalarText(value: unknown): string {
  return typeof value === "string" || typeof value === "number" ? String(value) : "";
}

function mapping(source: unknown): Dict | undefined {
  if (isDict(source)) return source;
  if (!Array.isArray(source)) return undefined;
  const dict: Dict = {};
  for (const pair of source) {
    if (!Array.isArray(pair) || pair.length !== 2) return undefined;
    setValue(dict, scalarText(pair[0]), pair[1]);
  }
  return dict;
}

/** A Date is sent as an instant, however it was made. */
function instant({ items: [given] }: Arguments): string {
  return typeof given === "string" && /^[\d-]{10}T[\d:.]+Z$/.test(given) ? given : ANY_INSTANT;
}

/** That of pandas has a text, and Mongo's has two numbers. */
function timestamp({ items: [given, i] }: Arguments): unknown {
  if (typeof given === "string") return given.replace(" ", "T").replace(/([+-]\d\d)(\d\d)$/, "$1:$2");
  return typeof given === "number" ? { t: given, i: i ?? 0 } : given;
}

/** Which zone it has makes no difference to the type. */
function dateTime({ items, named }: Arguments): string | undefined {
  const [day, time] = [dayOf(items.slice(0, 3)), timeOf(items.slice(3))];
  return day && time && `${day}T${time}${named.tzinfo ? "Z" : ""}`;
}

function dayOf(parts: unknown[]): string | undefined {
  if (parts.length !== 3 || !parts.every(Number.isInteger)) return undefined;
  return `${padded(parts[0], 4)}-${padded(parts[1], 2)}-${padded(parts[2], 2)}`;
}

function timeOf(parts: unknown[]): string | undefined {
  if (!parts.every(Number.isInteger)) return undefined;
  const [hour = 0, minute = 0, second = 0, microsecond] = parts;
  return `${padded(hour, 2)}:${padded(minute, 2)}:${padded(second, 2)}${microsecond ? `.${padded(microsecond, 6)}` : ""}`;
}

function padded(part: unknown, length: number): string {
  return scalarText(part).padStart(length, "0");
}
