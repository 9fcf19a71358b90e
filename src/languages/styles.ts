// What a row of the table of languages says about one style of output.
import type { Model } from "../model/classes";
import type { Naming } from "../model/naming";
import type { Settings } from "../model/options";
import type { StyleNeeds } from "../model/style-needs";
import { firstFree } from "../model/words";
import { type Code, render } from "./layout";

export interface Printed {
  /** A whole source file. */
  code: string;
  /** With the option `helpersModule`: the text for the file that `code` imports from. */
  helpers?: string;
}

export interface StyleRow<Spelling> {
  needs: StyleNeeds;
  naming: Naming;
  /** The method of the root that loads a sample. */
  loader?: string;
  dependency?: Dependency;
  /** The declarations, as paragraphs of lines for a file that exists. */
  print: (model: Model, dialect: Spelling, settings: Settings, neighbours: Neighbours) => Code[][];
  file: (model: Model, settings: Settings) => Printed;
}

export type Styles<Spelling> = Partial<Record<Settings["style"], StyleRow<Spelling>>>;

/** The package that a style's code imports, and how to see that it is in use. */
export interface Dependency {
  label: string;
  module: string;
  /** Matches a source file that imports it. */
  imported: RegExp;
  manifests: readonly string[];
  /** Matches a manifest that brings it in. */
  listed: RegExp;
}

/** What stands around new declarations. */
export interface Neighbours {
  names: ReadonlySet<string>;
  /** The text that declares a name, if that comes before them. */
  earlier: (name: string) => string | undefined;
  /** What the file calls the library, in a language that reaches it through one name. */
  library?: string | undefined;
}

export const NEW_FILE: Neighbours = { names: new Set(), earlier: () => undefined };

/** The name for a small shared declaration. One from an earlier paste serves again if it is one of our `forms`. */
export function sharedName(wanted: string, forms: (name: string) => Code[], { names, earlier }: Neighbours): string {
  return firstFree(wanted, (name) => {
    const found = earlier(name);
    if (found === undefined) return names.has(name);
    return !forms(name).some((form) => withoutLayout(render([form], "")) === withoutLayout(found));
  });
}

/** Evens out comments and what formatters change: spaces, quotes, trailing commas, and the brackets of `(a) =>`. */
function withoutLayout(code: string): string {
  return (code.match(/"[^"]*"|'[^']*'|(?:\/\/|#).*|\/\*[^]*?\*\/|\w+|=>|\S/g) ?? [])
    .filter((token) => !/^(?:\/[/*]|#)/.test(token))
    .join("\n")
    .replaceAll("'", '"')
    .replace(/,\n(?=[)\]}])|\(\n(\w+\n)\)\n(?==>)/g, "$1");
}
