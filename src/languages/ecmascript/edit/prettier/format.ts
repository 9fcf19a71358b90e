// A file that passed its project's Prettier or Biome before an edit passes after it. In any other, only our own code is
// formatted.
import type { Options } from "prettier";
import type { Files } from "../../../../files/files";
import { type Data, isData } from "../../../../files/packages";
import { Revision } from "../../../../files/revision";
import { applyEdits, type FileChange } from "../../../../model/text-edit";
import { wholeFileOf } from "../../../components";
import { type BiomeConfig, biomeConfigFor, biomeSetting } from "../../read/biome/config";
import { biomeOptions, organizesImports } from "../../read/biome/options";
import { hasLinter } from "../../read/linters";
import { prettierOptionsFor } from "../../read/prettier/options";
import { isTyped } from "../../read/source-files";
import { parse } from "../../read/syntax";
import { habitsOf } from "../file-style";
import { sortNewImports } from "../import-order";
import { followLinterRules } from "../lint/new-code";
import { withProjectSpacing } from "../spacing";
import { asNewBlock, widthOfCode } from "./blocks";
import { withFlatTernaries } from "./flat-ternaries";
import { withOwnCodeFormatted } from "./own-code";

const PARSERS = ["typescript", "babel", "babel-ts", "babel-flow"];
/** Prettier's first result is not always one that it would leave alone. */
const MOST_PASSES = 3;

/** The file's text after `change`, or undefined where neither a formatter nor a linter has a say. */
export async function formatChange(files: Files, given: FileChange): Promise<string | undefined> {
  const { file, before = "" } = given;
  const biome = await biomeConfigFor(files, wholeFileOf(file));
  const revision = new Revision(files);
  revision.edit(file, given.edits);
  followLinterRules(revision, file, given.edits);
  sortNewImports(revision, file, before, biome !== undefined && organizesImports(biome));
  const [change = given] = revision.changes();
  const formatters = await formattersOf(files, wholeFileOf(file), biome);
  const isLinterInCharge = formatters.length === 0 && hasLinter(files, file);
  const after = isLinterInCharge ? withProjectSpacing(files, change) : revision.text(file);
  const text = await formattedBy(formatters, change);
  return text ?? (after === applyEdits(before, given.edits) ? undefined : after);
}

/** The likelier first. Beside Prettier, a Biome that says nothing of formatting is there to lint. */
async function formattersOf(files: Files, file: string, biome: BiomeConfig | undefined): Promise<Data[]> {
  const both = [await prettierOptionsFor(files, file), biome && biomeOptions(files, file, biome)];
  const prefersBiome = biome && biomeSetting(biome, "formatter", "javascript.formatter") !== undefined;
  return (prefersBiome ? both.toReversed() : both).filter(isData);
}

async function formattedBy(formatters: Data[], change: FileChange): Promise<string | undefined> {
  const { file, before = "", edits } = change;
  const [options] = formatters;
  if (!options) return undefined;
  const after = applyEdits(before, edits);
  if (before.trim() === "") return asNewBlock(file, await settled(file, after, options), options);
  for (const each of formatters) {
    if ((await format(file, before, each)) === before) return settled(file, after, each);
  }

  // Members that are indented unlike their neighbours would mislead, and mixed line ends would too.
  const { indent } = habitsOf(parse(file, before));
  const indentation = indent === undefined ? {} : indent === "\t" ? { useTabs: true } : spaces(indent.length);
  const fitting = { ...options, ...indentation, endOfLine: "auto" };
  const formatted = await settled(file, after, fitting);
  if (formatted === undefined) return undefined;
  return withOwnCodeFormatted(change, { before: (await format(file, before, fitting)) ?? "", after: formatted });
}

function spaces(tabWidth: number): Options {
  return { useTabs: false, tabWidth };
}

async function settled(file: string, text: string, options: Data): Promise<string | undefined> {
  let current = text;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const next = await format(file, current, options);
    if (next === undefined || next === current) return next;
    current = next;
  }
  return current;
}

/** Gives undefined for code or options that Prettier rejects: the project's own would too, and the edit is still good. */
async function format(file: string, text: string, options: Data): Promise<string | undefined> {
  const parser = PARSERS.find((name) => name === options.parser) ?? (isTyped(file) ? "typescript" : "babel");
  const [prettier, printer, reader] = await Promise.all([
    import("prettier/standalone"),
    import("prettier/plugins/estree"),
    parser === "typescript" ? import("prettier/plugins/typescript") : import("prettier/plugins/babel"),
  ]);
  // The project's plugins are programs, so ours take their place.
  const plugins = [options.flatTernaries ? withFlatTernaries(printer) : printer, reader];
  const [result] = await Promise.allSettled([
    prettier.format(text, {
      ...options,
      printWidth: widthOfCode(file, options),
      filepath: wholeFileOf(file),
      parser,
      plugins,
    }),
  ]);
  return result.status === "fulfilled" ? result.value : undefined;
}
