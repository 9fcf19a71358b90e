import type { Style } from "../../../model/style";
import type { Notes } from "../../../model/types";
import { isIdentifier } from "../../../model/words";
import { block, type Code, commaList } from "../../layout";
import type { HelperName } from "./helper-names";

/** The `<` of what ends a script block in HTML or a component, or hides its end, even in a string or a comment. */
const MARKUP = /<(?=\/script|!--)/gi;

export interface Signature {
  /** All that comes before the type parameters: `static fromDict`, `function asList`. */
  head: string;
  typeParameters?: readonly { name: string; constraint?: string | undefined }[] | undefined;
  parameters: readonly Parameter[];
  returns: string;
  summary?: string | undefined;
  override?: boolean;
}

export interface Parameter {
  name: string;
  type: string;
  fallback?: string | undefined;
}

export type Linter = "eslint" | "biome";

/** What the printer knows of the file that it prints for. */
export interface Target {
  typed: boolean;
  style: Style;
  /** The file's own top-level names, which may hide a global. */
  names?: ReadonlySet<string>;
  /** The project's library is older than ES2019, or it forbids parameter properties. */
  hasOldLibrary?: boolean;
  isErasable?: boolean;
  /** The edition of the standard library that the project has in full, where that is known: 2022. */
  libraryYear?: number;
  /** `dict.key` may not compile, as under noPropertyAccessFromIndexSignature. Elsewhere, linters ask for it. */
  needsBrackets?: boolean;
  hasLinter?: boolean;
  /** Those that unchecked code must silence. */
  lintersAgainstAny?: readonly Linter[];
  /** The name that a helper has in this file. */
  helperName?: (helper: HelperName) => string;
}

/** The spelling of TypeScript, or of JavaScript with JSDoc, in one file's style. It notes the helpers and types that it names. */
export class Dialect {
  readonly usedHelpers = new Set<HelperName>();
  /** The classes, enum members and types of the project that were printed, each as the model spells it. */
  readonly mentioned = new Set<string>();
  readonly typed: boolean;
  readonly style: Style;
  /** The end of a statement. */
  readonly end: string;

  constructor(readonly target: Target) {
    this.typed = target.typed;
    this.style = target.style;
    this.end = target.style.semicolons ? ";" : "";
  }

  helper(name: HelperName): string {
    this.usedHelpers.add(name);
    return this.target.helperName?.(name) ?? name;
  }

  mention(code: string): string {
    this.mentioned.add(code);
    return code;
  }

  global(name: string): string {
    return this.target.names?.has(name) ? `globalThis.${name}` : name;
  }

  get dictType(): string {
    return `${this.global("Record")}<string, unknown>`;
  }

  /** A string literal that is safe anywhere, in a comment too, and that shows its invisible characters. */
  quote(text: string): string {
    const { quote } = this.style;
    if (/^[\w .$@-]*$/.test(text)) return quote + text + quote;
    const escaped = JSON.stringify(text)
      .slice(1, -1)
      .replace(/\\.|'/g, (match) => (quote === '"' ? match : match === "'" ? "\\'" : match === '\\"' ? '"' : match))
      .replace(/(?! )[\p{C}\p{Z}]|(?<=\*)\//gu, (char) => char.replace(/[^]/g, escapeUnit))
      .replace(MARKUP, escapeUnit);
    return quote + escaped + quote;
  }

  literal(value: string | number | boolean): string {
    return typeof value === "string" ? this.quote(value) : String(value);
  }

  /** The name of a member in a class or a type. */
  memberName(name: string): string {
    return isIdentifier(name) ? name : this.quote(name);
  }

  /** The name of a property in an object literal, where a plain `__proto__` would set the prototype. */
  propertyName(name: string): string {
    return name === "__proto__" ? `[${this.quote(name)}]` : this.memberName(name);
  }

  access(object: string, name: string): string {
    return isIdentifier(name) ? `${object}.${name}` : `${object}[${this.quote(name)}]`;
  }

  /** The same for an object whose type has only an index signature. */
  lookup(dict: string, key: string): string {
    return this.target.needsBrackets ? `${dict}[${this.quote(key)}]` : this.access(dict, key);
  }

  /** Only brackets reach a private member of a base. A linter would turn a bare string into a dot, which does not compile. */
  privateAccess(object: string, name: string, isNarrowed: boolean): string {
    const isMarked = this.typed && this.target.hasLinter === true && !isNarrowed;
    return `${object}[${this.quote(name)}${isMarked ? " as const" : ""}]`;
  }

  cast(value: Code, type: string): Code {
    return this.typed ? [value, ` as ${type}`] : [`/** @type {${type}} */ (`, value, ")"];
  }

  /** The lines of a function or a method, with its types in the signature or in a comment above it. */
  define(signature: Signature, body: readonly Code[]): Code[] {
    const { head, typeParameters = [], parameters, returns, summary } = signature;
    const written = parameters.map(({ name, type, fallback }) => {
      const typed = this.typed && !(type === "string" && fallback) ? `${name}: ${type}` : name;
      return fallback ? `${typed} = ${fallback}` : typed;
    });
    if (!this.typed) {
      const tags = [
        ...(summary ? [summary] : []),
        ...(signature.override ? ["@override"] : []),
        ...typeParameters.map(({ name, constraint }) => `@template ${constraint ? `{${constraint}} ` : ""}${name}`),
        ...parameters.map(({ name, type, fallback }) =>
          name.startsWith("...")
            ? `@param {${type}} ${name.slice(3)}`
            : `@param {${type}} ${fallback ? `[${name}]` : name}`,
        ),
        `@returns {${returns}}`,
      ];
      return [...docComment(tags), [`${head}(${written.join(", ")}) `, block("{", body, "}")]];
    }
    const generics = typeParameters.map(({ name, constraint }) =>
      constraint ? `${name} extends ${constraint}` : name,
    );
    const name = signature.override ? head.replace(/\w+$/, "override $&") : head;
    const list = commaList(`${name}${generics.length > 0 ? `<${generics.join(", ")}>` : ""}(`, written, ")");
    if (written.at(-1)?.startsWith("...")) list.separators = [", ", ",", ""];
    return [...docComment(summary ? [summary] : []), [list, `: ${returns} `, block("{", body, "}")]];
  }
}

export function docComment(lines: readonly string[]): string[] {
  if (lines.length < 2) return lines.map((line) => `/** ${line} */`);
  return ["/**", ...lines.map((line) => ` * ${line}`), " */"];
}

function escapeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** The lines of a comment from a sample, in which nothing ends a doc comment or a script block, or starts a tag. */
export function docLines(text: string | undefined): string[] {
  const safe =
    text
      ?.replace(/\*\/|@/g, (mark) => (mark === "@" ? "\\@" : "*\\/"))
      .replace(MARKUP, "<\\")
      .split(/\r?\n/) ?? [];
  return safe.map((line) => line.replace(/[\p{C}\p{Z}]+/gu, " ").trim()).filter((line) => line !== "");
}

/** The same with the tags that the notes call for. */
export function noteLines({ doc, deprecated }: Notes): string[] {
  return [...docLines(doc), ...(deprecated ? ["@deprecated"] : [])];
}

export function exportKeyword({ style }: Dialect): string {
  return style.module === "esm" ? "export " : "";
}
