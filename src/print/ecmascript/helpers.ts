import { type Code, render } from "../layout";
import type { Dialect, Parameter } from "./dialect";
import { type Helper, HELPERS } from "./helper-table";

export const HELPER_NAMES: readonly string[] = Object.keys(HELPERS);

const HELPER_CALL = new RegExp(`\\b(?:${HELPER_NAMES.join("|")})(?=\\()`, "g");
const GLOBAL =
  /(?<![\w."]|\ba )(?:Array|BigInt|Date|JSON|Map|Number|Object|Record|ReturnType|Set|String|TypeError|URL)\b/g;
const CAST = /as<(.+)>\((.+)\);$/gm;

/** The names of a helper's parameters, by which it is told from a user's function of the same name. */
export function helperParameters(name: string): string[] | undefined {
  const helper = Object.hasOwn(HELPERS, name) ? HELPERS[name] : undefined;
  return helper && parametersOf(helper.parameters).map((parameter) => parameter.name.replace("...", ""));
}

/** The helpers and globals that a helper's body names. A user's function of the same name is unlikely to have them all. */
export function helperLandmarks(name: string): string[] {
  const body = HELPERS[name]?.body ?? "";
  return [...(body.match(HELPER_CALL) ?? []), ...(body.match(/\b(?:Array|Object|TypeError)\b/g) ?? [])];
}

/** `names` and the helpers that they call, in the order that they are printed in. `present` ones are left out. */
export function helpersNeeded(names: Iterable<string>, present: (name: string) => boolean = () => false): string[] {
  const needed = new Set([...names].filter((name) => !present(name)));
  for (const name of needed) {
    for (const called of HELPERS[name]?.body.match(HELPER_CALL) ?? []) if (!present(called)) needed.add(called);
  }
  return HELPER_NAMES.filter((name) => needed.has(name));
}

/** A paragraph of lines for each helper. */
export function printHelpers(names: readonly string[], dialect: Dialect, exported = false): Code[][] {
  return names.flatMap((name) => {
    const helper = HELPERS[name];
    return helper ? [printHelper(`${exported ? "export " : ""}function ${dialect.helper(name)}`, helper, dialect)] : [];
  });
}

function printHelper(head: string, helper: Helper, dialect: Dialect): Code[] {
  const { style } = dialect;
  const adapt = (text: string): string =>
    text.replace(GLOBAL, (name) => dialect.global(name)).replaceAll('"', style.quote);
  const body = adapt(helper.body.trim())
    .replace(HELPER_CALL, (name) => dialect.helper(name))
    .replace(CAST, (_, type: string, value: string) => `${render([dialect.cast(value, type)], "")};`)
    .replace(/;$/gm, dialect.end)
    .replace(/^(?: {2})+/gm, (spaces) => style.indent.repeat(spaces.length / 2));
  const typeParameters = helper.generics?.split("; ").map((generic) => {
    const [name = "", constraint] = adapt(generic).split(" extends ");
    return { name, constraint };
  });
  const parameters = parametersOf(adapt(helper.parameters));
  const signature = { head, typeParameters, parameters, returns: adapt(helper.returns), summary: helper.summary };
  return dialect.define(signature, body.split("\n"));
}

function parametersOf(text: string): Parameter[] {
  return text.split("; ").map((parameter) => {
    const [, name = "", type = "", fallback] = /^(.+?): (.+?)(?: = (.+))?$/.exec(parameter) ?? [];
    return { name, type, fallback };
  });
}
