import fs from "node:fs";
import { addDictMethods } from "../../src/api";
import { HANDWRITTEN } from "./compile";
import { add, project } from "./project";

/** The flags of an application, in which fields are filled after the constructor. */
export const APPLICATION = {
  ...HANDWRITTEN,
  strictPropertyInitialization: false,
  experimentalDecorators: true,
  useDefineForClassFields: false,
};
export const NOT_STRICT = {
  target: "es2020",
  lib: ["es2020"],
  module: "preserve",
  types: [],
  strict: false,
  allowJs: true,
};

/** Files for a package whose exports are decorators that do nothing. */
export const decorators = (name, exported) => ({
  [`node_modules/${name}/index.ts`]: exported
    .map((each) => `export const ${each} = (..._: unknown[]): any => () => undefined;`)
    .join("\n"),
});

export const addIn = (flags, source, options = {}) => add(source, { flags, ...options });
export const filled = (Class, fields) => Object.assign(new Class(), fields);

/** The text of the first file with the methods, which is neither compiled nor run. */
export async function textAfter(source, flags = APPLICATION, options = {}) {
  const { file } = project(source, flags);
  const { files, warnings } = await addDictMethods(file, "A", options);
  return { text: files[file] ?? fs.readFileSync(file, "utf8"), warnings: warnings.join("\n") };
}
