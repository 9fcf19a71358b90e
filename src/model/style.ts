/** The habits of the file that code is printed for. */
export interface Style {
  indent: string;
  lineEnd: "\n" | "\r\n";
  /** Where the project sets one. Otherwise each language has its own. */
  lineWidth?: number;
  quote: '"' | "'";
  semicolons: boolean;
  /** The script of a component imports as an ES module does, and exports nothing. */
  module: "esm" | "component" | "commonjs" | "script";
}

export const DEFAULT_STYLE: Readonly<Style> = {
  indent: "  ",
  lineEnd: "\n",
  quote: '"',
  semicolons: true,
  module: "esm",
};
