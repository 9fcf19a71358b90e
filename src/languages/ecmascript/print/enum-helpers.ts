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
  for (const key of enumValues(members).map(String)) {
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
  for (const name in members) {
    const member = members[name];
    if (member === value && members[String(member)] !== Number(name)) return member;
  }
  const choices = enumValues(members).map((choice) => JSON.stringify(choice));
  throw mismatch("", choices.join(" or "), value);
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
  enumValues: {
    parameters: "members: Record<string, string | number>",
    returns: "unknown[]",
    summary: "Leaves out the names, which a numeric enum holds too.",
    body: `
const values = [];
for (const name of Object.keys(members)) {
  const member = members[name];
  const reverse = members[String(member)];
  if (typeof reverse !== "number" || reverse !== Number(name)) values.push(member);
}
return values;`,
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
