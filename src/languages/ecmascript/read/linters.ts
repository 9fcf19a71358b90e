// What a project's linters ask of new code. ESLint's configuration is a program, so only the names in it are looked at.
import { type Files, foldersAbove } from "../../../files/files";
import type { Linter } from "../print/dialect";

const CONFIGS = {
  eslint: [
    ...["js", "mjs", "cjs", "ts", "mts", "cts"].map((ending) => `eslint.config.${ending}`),
    ...["", ".js", ".cjs", ".json", ".yaml", ".yml"].map((ending) => `.eslintrc${ending}`),
  ],
  biome: ["biome.json", "biome.jsonc"],
  oxlint: [".oxlintrc.json"],
  manifest: ["package.json"],
};

/** Whether `file` is in a package that neither configures nor installs a linter, and has none from a workspace above. */
export function isInUnlintedPackage(files: Files, file: string): boolean {
  return textsAbove(files, file, "manifest") !== "" && !hasLinter(files, file);
}

export function hasLinter(files: Files, file: string): boolean {
  return (
    /eslint|biome|oxlint|"(?:xo|gts|(?:ts-|semi|neo)?standard)"/.test(textsAbove(files, file, "manifest")) ||
    (["eslint", "biome", "oxlint"] as const).some((kind) => textsAbove(files, file, kind) !== "")
  );
}

/** JavaScript Standard Style has no options, so it is known even where no code shows it yet. */
export function usesStandard(files: Files, file: string): boolean {
  return /"(?:ts-)?standard"\s*:/.test(textsAbove(files, file, "manifest"));
}

export type Rule = "curly" | "no-shadow" | "lines-between-class-members" | "no-use-before-define";

export function requires(files: Files, file: string, rule: Rule): boolean {
  const [eslint, biome] = [textsAbove(files, file, "eslint"), textsAbove(files, file, "biome")];
  const isSet = isOn(rule, eslint);
  if (rule === "curly") {
    const isRelaxed = /\bcurly["']?\s*:\s*\[[^\]]*multi/.test(eslint);
    return isOn("useBlockStatements", biome) === true || (isSet === true && !isRelaxed);
  }
  if (rule === "no-use-before-define" && /\bfunctions["']?\s*:\s*false|nofunc/.test(eslint)) return false;
  // Airbnb's presets have the other three.
  return (rule === "no-shadow" && isOn("noShadow", biome) === true) || (isSet ?? eslint.includes("airbnb"));
}

/** The linters that complain of `any`. The others would complain of a suppression that is not needed. */
export function lintersAgainstAny(files: Files, file: string): Linter[] {
  const [eslint, biome] = [textsAbove(files, file, "eslint"), textsAbove(files, file, "biome")];
  const hasPreset = /@typescript-eslint\/(?:recommended|strict|all)|ts\w*\.configs\b/i.test(eslint);
  const checksTypes = /(?:recommended|strict)-?type-?checked|requiring-type-checking/i.test(eslint);
  const isBiomeLinting =
    biome !== "" && !/"linter"\s*:\s*\{\s*"(?:enabled|rules"\s*:\s*\{\s*"recommended)"\s*:\s*false/.test(biome);
  // Biome 1 cannot suppress a rule for a range.
  const isBiome1 = /schemas\/1\.|"@biomejs\/biome"\s*:\s*"\D?1\./.test(biome + textsAbove(files, file, "manifest"));
  return [
    ...(checksTypes || (isOn("no-explicit-any", eslint) ?? hasPreset) ? (["eslint"] as const) : []),
    ...(!isBiome1 && (isOn("noExplicitAny", biome) ?? isBiomeLinting) ? (["biome"] as const) : []),
  ];
}

export function forbidsDeprecated(files: Files, file: string): boolean {
  const eslint = textsAbove(files, file, "eslint");
  return isOn("@typescript-eslint/no-deprecated", eslint) ?? /strict-?type-?checked/i.test(eslint);
}

/** Gives undefined where the configuration does not set the rule. */
function isOn(rule: string, config: string): boolean | undefined {
  const level = String.raw`(?:\[\s*|\{[^]*?"level"\s*:\s*)?["']?(\w+)`;
  const [, setting] = new RegExp(String.raw`(?<![\w-])${rule}["']?\s*:\s*${level}`).exec(config) ?? [];
  return setting === undefined ? undefined : setting !== "off" && setting !== "0";
}

/** The nearest comes first. */
function textsAbove(files: Files, file: string, kind: keyof typeof CONFIGS): string {
  return foldersAbove(file)
    .flatMap((folder) => CONFIGS[kind].flatMap((name) => files.read(`${folder}/${name}`) ?? []))
    .map((text) => `${text}\n`)
    .join("");
}
