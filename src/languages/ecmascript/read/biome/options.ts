// { "javascript": { "formatter": { "quoteStyle": "single" } } }  ──▶  { useTabs: true, singleQuote: true, … }
import { type EditorConfig, editorConfigFor, numberIn } from "../../../../files/editorconfig";
import type { Files } from "../../../../files/files";
import type { Data } from "../../../../files/packages";
import { type BiomeConfig, biomeSetting } from "./config";

/** Biome's layout is nearly Prettier's, so these are Prettier's options. Gives undefined where its formatter is off. */
export function biomeOptions(files: Files, file: string, config: BiomeConfig): Data | undefined {
  const setting = (name: string): unknown => biomeSetting(config, `javascript.formatter.${name}`, `formatter.${name}`);
  if (setting("enabled") === false || !config.covers(config.layers[0]?.formatter)) return undefined;
  const editor: EditorConfig =
    setting("useEditorconfig") === true ? editorConfigFor(files, file, [config.folder]) : new Map();
  const lineEnding = setting("lineEnding") ?? editor.get("end_of_line");
  return {
    useTabs: (setting("indentStyle") ?? editor.get("indent_style")) !== "space",
    tabWidth: setting("indentWidth") ?? setting("indentSize") ?? numberIn(editor, "indent_size") ?? 2,
    printWidth: setting("lineWidth") ?? 80,
    endOfLine: lineEnding ?? "lf",
    singleQuote: setting("quoteStyle") === "single",
    jsxSingleQuote: setting("jsxQuoteStyle") === "single",
    quoteProps: setting("quoteProperties") === "preserve" ? "preserve" : "as-needed",
    trailingComma: setting("trailingCommas") ?? setting("trailingComma") ?? "all",
    semi: setting("semicolons") !== "asNeeded",
    arrowParens: setting("arrowParentheses") === "asNeeded" ? "avoid" : "always",
    bracketSpacing: setting("bracketSpacing") !== false,
    bracketSameLine: setting("bracketSameLine") === true,
    singleAttributePerLine: setting("attributePosition") === "multiline",
    objectWrap: setting("expand") === "never" ? "collapse" : "preserve",
    experimentalOperatorPosition: setting("operatorLinebreak") === "before" ? "start" : "end",
    vueIndentScriptAndStyle: biomeSetting(config, "html.formatter.indentScriptAndStyle") === true,
    svelteIndentScriptAndStyle: biomeSetting(config, "html.formatter.indentScriptAndStyle") === true,
  };
}

export function organizesImports(config: BiomeConfig): boolean {
  const action = "assist.actions.source.organizeImports";
  return (
    biomeSetting(config, "assist.enabled", "organizeImports.enabled") !== false &&
    biomeSetting(config, `${action}.level`, action) !== "off"
  );
}
