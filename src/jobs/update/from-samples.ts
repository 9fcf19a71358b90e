// The changes that let classes load some samples too.
import type { Additions } from "../../languages/language";
import { remembered } from "../../model/memo";
import { finish } from "../../samples/model";
import { readSamples } from "../../samples/text/read";
import { Inference } from "../../samples/types/infer";
import { isGrowing, widenClasses } from "../../samples/update/widen";
import type { Job } from "../job";
import { reusableAmong } from "../reuse";
import { type ChangeSource, settingsBeside } from "./target";

export function changesForSamples({ language, settings }: Job, texts: readonly string[]): ChangeSource {
  const samples = readSamples(texts, language.naming.hasIntegers);
  return (target) => {
    const { root, planOf, fileOf, siteOf } = target;
    const inferences = new Map<string, Inference>();
    const growths = widenClasses(root.model, samples, (model) =>
      remembered(inferences, fileOf(model), () => {
        const classes = settings.reuseClasses ? siteOf(fileOf(model)).classesInScope(planOf(model).id) : [];
        const known = reusableAmong(classes, settings);
        return new Inference(samples, settingsBeside(target, model), known, language.naming.secondDigits);
      }),
    );

    const warnings = [...samples.warnings, ...[...growths.values()].flatMap((growth) => growth.warnings)];
    const additions = new Map<string, Additions>();
    for (const [file, inference] of inferences) {
      const grown = [...growths].filter(([model, growth]) => fileOf(model) === file && isGrowing(growth));
      if (!grown[0]) continue;
      const finished = finish(inference, planOf(grown[0][0]).analysis.name, siteOf(file).surroundings);
      const unions = grown.flatMap(([, growth]) => [...growth.unions]).map(([alias, type]) => ({ ...alias, type }));
      const redefined = [...new Map(unions.map((alias) => [alias.name, alias])).values()];
      additions.set(file, { ...finished.declarations, redefined });
      warnings.push(...finished.warnings);
    }
    return { growths, additions, areStated: false, warnings };
  };
}
