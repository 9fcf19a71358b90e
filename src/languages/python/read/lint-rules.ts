// Whether a project's Ruff has a rule turned on.
import type { Data } from "../../../files/packages";
import { tableAt } from "./toml";

/** As in Ruff, the longest selector decides, and `ignore` wins a tie. */
export function selectsRule(options: Data, rule: string): boolean {
  const longest = (name: string): number => {
    const selectors = [options, tableAt(options, "lint")].flatMap((table) => [table[name], table[`extend-${name}`]]);
    const lengths = selectors.flat().map((each) => {
      if (each === "ALL") return 0;
      return typeof each === "string" && rule.startsWith(each) ? each.length : -1;
    });
    return Math.max(...lengths);
  };
  return longest("select") > longest("ignore");
}
