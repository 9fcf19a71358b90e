import type { Style } from "../../../model/style";
import { type Code, filled, render } from "../../layout";
import type { PythonHelper } from "./helper-table";
import type { PythonImport } from "./names";

/** The line width of Black and Ruff. */
export const PYTHON_LINE_WIDTH = 88;

export interface PythonStyle extends Pick<Style, "indent" | "quote" | "lineWidth"> {
  /** The 9 of Python 3.9, where the project must run on a version as old as that. */
  minorVersion?: number | undefined;
  /** The file has `from __future__ import annotations`. */
  importsAnnotations?: boolean;
  /** The project's linter wants one on all that is public. */
  needsDocstrings?: boolean;
}

export const PYTHON_STYLE: PythonStyle = { indent: "    ", quote: '"' };

/** The spelling of Python in one file. It notes the builtins, imports and helpers that it names. */
export class PythonDialect {
  readonly usedImports = new Set<PythonImport>();
  readonly usedBuiltins = new Set<string>();
  readonly usedHelpers = new Set<PythonHelper>();

  constructor(
    readonly style = PYTHON_STYLE,
    /** What an import or a helper is called in this file. */
    private readonly localName: (name: PythonImport | PythonHelper) => string = (name) => name,
  ) {}

  /** Whether all versions that the project runs on have what came with Python 3.`minor`. */
  isAtLeast(minor: 10 | 11): boolean {
    return (this.style.minorVersion ?? minor) >= minor;
  }

  /** `def read[T](…)`. A project that names no version may run on 3.11. */
  get hasTypeParameters(): boolean {
    return (this.style.minorVersion ?? 0) >= 12;
  }

  get computesAnnotations(): boolean {
    const { importsAnnotations = false, minorVersion = 0 } = this.style;
    return !importsAnnotations && minorVersion < 14;
  }

  /** An annotation that cannot be computed where it stands: in quotes, unless Python computes none. */
  deferred(annotation: string): string {
    return this.computesAnnotations ? this.quote(annotation) : annotation;
  }

  /** A docstring that says little, and so is only for a project that demands one. */
  requiredDocstring(text: string): string[] {
    return this.style.needsDocstrings ? this.docstring(text) : [];
  }

  /** The lines of a docstring one level deep. `text` has its escapes already. */
  docstring(text: string): string[] {
    const width = (this.style.lineWidth ?? PYTHON_LINE_WIDTH) - Math.max(this.style.indent.length, 4);
    const whole = `"""${text}"""`;
    // A formatter pulls the closing quotes up to a single line of text, so there must be two.
    return whole.length <= width ? [whole] : [...filled(`"""${text}`.split(" "), width - 3), '"""'];
  }

  builtin(name: string): string {
    this.usedBuiltins.add(name);
    return name;
  }

  imported(name: PythonImport): string {
    this.usedImports.add(name);
    return this.localName(name);
  }

  helper(name: PythonHelper): string {
    this.usedHelpers.add(name);
    return this.localName(name);
  }

  /** A string literal that shows its invisible characters. */
  quote(text: string): string {
    const { quote } = this.style;
    const escaped = text.replace(/(?! )[\\\p{C}\p{Z}]/gu, (char) => {
      const code = (char.codePointAt(0) ?? 0).toString(16);
      return (
        { "\\": "\\\\", "\n": "\\n", "\t": "\\t" }[char] ??
        (code.length > 4 ? `\\U${code.padStart(8, "0")}` : `\\u${code.padStart(4, "0")}`)
      );
    });
    return quote + escaped.replaceAll(quote, `\\${quote}`) + quote;
  }

  literal(value: string | number | boolean): string {
    return typeof value === "string"
      ? this.quote(value)
      : typeof value === "number"
        ? String(value)
        : value
          ? "True"
          : "False";
  }

  renderLines(lines: readonly Code[], margin = ""): string {
    return render(lines, this.style.indent, margin, this.style.lineWidth ?? PYTHON_LINE_WIDTH);
  }

  /** Top-level definitions, two blank lines apart. */
  render(paragraphs: readonly Code[][]): string {
    return paragraphs.map((lines) => this.renderLines(lines)).join("\n\n\n");
  }
}
