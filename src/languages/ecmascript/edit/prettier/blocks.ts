// The script block of a component is formatted without its indent, which the project's formatter counts.
import type { Data } from "../../../../files/packages";
import { componentOfFile, wholeFileOf } from "../../../components";

export function widthOfCode(file: string, options: Data): number {
  const width = typeof options.printWidth === "number" ? options.printWidth : 80;
  return isIndented(file, options) ? width - tabWidthOf(options) : width;
}

/** An empty block of a .vue file has no indent yet for new code to take. */
export function asNewBlock(file: string, code: string | undefined, options: Data): string | undefined {
  if (componentOfFile(wholeFileOf(file)) !== "vue" || !isIndented(file, options)) return code;
  return code?.replace(/^(?=.)/gm, options.useTabs === true ? "\t" : " ".repeat(tabWidthOf(options)));
}

function isIndented(file: string, options: Data): boolean {
  const component = componentOfFile(wholeFileOf(file));
  if (component === "svelte") return options.svelteIndentScriptAndStyle !== false;
  return component === "vue" && options.vueIndentScriptAndStyle === true;
}

function tabWidthOf({ tabWidth }: Data): number {
  return typeof tabWidth === "number" ? tabWidth : 2;
}
