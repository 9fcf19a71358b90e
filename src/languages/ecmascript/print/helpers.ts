import { type Code, render } from "../../layout";
import type { Dialect, Parameter } from "./dialect";
import { EARLIER_HELPERS } from "./earlier-helpers";
import { HELPER_NAMES, type HelperName } from "./helper-names";
import { type Helper, HELPERS } from "./helper-table";

const HELPER_CALL = new RegExp(`\\b(?:${HELPER_NAMES.join("|")})(?=\\()`, "g");
const GLOBAL =
  /(?<![\w."]|\ba |\[object )(?:Array|BigInt|Date|Iterable|JSON|Map|Math|Number|Object|Record|Reflect|ReturnType|Set|String|Symbol|TypeError|URL)\b/g;
/** Not the one between the members of an object type. */
const SEPARATOR = /; (?![^{]*\})/;
const LOOKUP = /\["([$\w]+)"\]/g;
const CAST = /as<(.+)>\((.+)\);$/gm;

/** What tells a helper from a user's function of the same name: its parameters, and the names in its body. */
export function helperMarks(name: HelperName): { parameters: string[]; mentions: string[] } {
  const { parameters, body } = HELPERS[name];
  return {
    parameters: parametersOf(parameters).map((parameter) => parameter.name.replace("...", "")),
    mentions: [...calledBy(name), ...(body.match(/\b(?:Array|Object|TypeError)\b/g) ?? [])],
  };
}

function calledBy(name: HelperName): HelperName[] {
  return (HELPERS[name].body.match(HELPER_CALL) ?? []) as HelperName[];
}

/** `names` and the helpers that they call, in the order that they are printed in. `present` ones are left out. */
export function helpersNeeded(
  names: Iterable<HelperName>,
  present: (name: HelperName) => boolean = () => false,
): HelperName[] {
  const needed = new Set([...names].filter((name) => !present(name)));
  for (const name of needed) for (const called of calledBy(name)) if (!present(called)) needed.add(called);
  return HELPER_NAMES.filter((name) => needed.has(name));
}

export function calleesFirst(names: readonly HelperName[]): HelperName[] {
  const seen = new Set<HelperName>();
  const visit = (name: HelperName): HelperName[] => {
    if (seen.has(name) || !names.includes(name)) return [];
    seen.add(name);
    return [...calledBy(name).flatMap(visit), name];
  };
  return names.flatMap(visit);
}

/** A paragraph of lines for each helper. */
export function printHelpers(names: readonly HelperName[], dialect: Dialect, exported = false): Code[][] {
  return names.map((name) => {
    const helper = HELPERS[name];
    const { body } = helper.newer && helper.newer.since <= (dialect.target.libraryYear ?? 0) ? helper.newer : helper;
    return printHelper(`${exported ? "export " : ""}function ${dialect.helper(name)}`, { ...helper, body }, dialect);
  });
}

/** A helper as this release writes it, and as earlier ones did. */
export function printEveryVersion(name: HelperName, dialect: Dialect): Code[][] {
  const helper = HELPERS[name];
  return [helper.body, ...(helper.newer ? [helper.newer.body] : []), ...(EARLIER_HELPERS[name] ?? [])].map((body) =>
    printHelper(`function ${name}`, { ...helper, body }, dialect),
  );
}

function printHelper(head: string, helper: Helper, dialect: Dialect): Code[] {
  const { style } = dialect;
  const adapt = (text: string): string =>
    text.replace(GLOBAL, (name) => dialect.global(name)).replaceAll('"', style.quote);
  const body = adapt(helper.body.trim().replace(LOOKUP, (_, key: string) => dialect.lookup("", key)))
    .replace(HELPER_CALL, (name) => dialect.helper(name as HelperName))
    .replace(CAST, (_, type: string, value: string) => `${render([dialect.cast(value, type)], "")};`)
    .replace(/;$/gm, dialect.end)
    .replace(/^(?: {2})+/gm, (spaces) => style.indent.repeat(spaces.length / 2));
  const typeParameters = helper.generics?.split(SEPARATOR).map((generic) => {
    const [name = "", constraint] = adapt(generic).split(" extends ");
    return { name, constraint };
  });
  const parameters = parametersOf(adapt(helper.parameters));
  const signature = { head, typeParameters, parameters, returns: adapt(helper.returns), summary: helper.summary };
  return dialect.define(signature, body.split("\n"));
}

function parametersOf(text: string): Parameter[] {
  return text
    .split(SEPARATOR)
    .filter(Boolean)
    .map((parameter) => {
      const [, name = "", type = "", fallback] = /^(.+?): (.+?)(?: = (.+))?$/.exec(parameter) ?? [];
      return { name, type, fallback };
    });
}
