// The helpers that take an enum as a whole. The rules at the top of `helper-table.ts` hold here too.
import type { ENUM_HELPER_NAMES } from "./helper-names";
import type { Helper } from "./helper-table";

const ENUM = "E extends Record<string, string | number>";

function recordReader(returns: string, statement: string): Helper {
  return {
    generics: `${ENUM}; T`,
    parameters: "members: E; read: (value: unknown) => T",
    returns: `(value: unknown) => ${returns}`,
    body: `
return (value) => {
  const dict = asDict(value);
  const result = as<Record<string, unknown>>({});
  for (const name of Object.keys(members)) {
    if (!isEnumName(name)) continue;
    const key = String(members[name]);
    ${statement}
  }
  return as<${returns}>(result);
};`,
  };
}

const ASSIGNMENT = "result[key] = asField(dict[key], key, read);";

export const ENUM_HELPERS: Readonly<Record<(typeof ENUM_HELPER_NAMES)[number], Helper>> = {
  enumOf: {
    generics: ENUM,
    parameters: "members: E",
    returns: "(value: unknown) => E[keyof E]",
    body: `
return (value) => {
  if (typeof value === "number" && value in members) return as<E[keyof E]>(value);
  for (const name in members) if (members[name] === value && isEnumName(name)) return members[name];
  const names = Object.keys(members).filter((name) => isEnumName(name));
  throw mismatch("", names.map((name) => JSON.stringify(members[name])).join(" or "), value);
};`,
  },
  enumRecordOf: recordReader("Record<E[keyof E], T>", ASSIGNMENT),
  partialEnumRecordOf: recordReader(
    "Partial<Record<E[keyof E], T>>",
    `if (dict[key] === undefined) continue;\n    ${ASSIGNMENT}`,
  ),
  optionalOf: {
    generics: "T",
    parameters: "read: (value: unknown) => T",
    returns: "(value: unknown) => T | undefined",
    body: "return (value) => (value === undefined ? undefined : read(value));",
  },
  isEnumName: {
    parameters: "key: string",
    returns: "boolean",
    summary: "A numeric enum has its numbers as keys too.",
    // The first test spares nearly every name the conversion, which takes longer than the rest of a read.
    body: 'return key >= "A" || String(Number(key)) !== key;',
  },
  definedValues: {
    generics: "T",
    parameters: "record: Partial<Record<string, T>>",
    returns: "Record<string, T>",
    body: `
const result = as<Record<string, T>>({});
for (const key of Object.keys(record)) {
  const item = record[key];
  if (item !== undefined) result[key] = item;
}
return result;`,
  },
};
