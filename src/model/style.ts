/** The habits of the file that code is printed for. */
export interface Style {
  indent: string;
  lineEnd: "\n" | "\r\n";
  /** Where the project sets one. Otherwise each language has its own. */
  lineWidth?: number;
  quote: '"' | "'";
  semicolons: boolean;
  module: "esm" | "commonjs" | "script";
}

export const DEFAULT_STYLE: Readonly<Style> = {
  indent: "  ",
  lineEnd: "\n",
  quote: '"',
  semicolons: true,
  module: "esm",
};
