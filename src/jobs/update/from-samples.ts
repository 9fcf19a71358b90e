// The changes that let classes load some samples too.
import type { Additions } from "../../languages/language";
import type { ClassModel } from "../../model/classes";
import { remembered } from "../../model/memo";
import type { ClassId } from "../../model/types";
import { finish } from "../../samples/model";
import { readSamples } from "../../samples/text/read";
import { Inference } from "../../samples/types/infer";
import { isGrowing, widenClass } from "../../samples/update/widen";
import { widenUnion } from "../../samples/update/widen-union";
import type { Job } from "../job";
import { reusableAmong } from "../reuse";
import { type ChangeSource, settingsBeside } from "./target";

export function changesForSamples({ language, settings }: Job, texts: readonly string[]): ChangeSource {
  const samples = readSamples(texts, language.naming.hasIntegers);
  return (target) => {
    const { job, root, union, planOf, fileOf, siteOf } = target;
    const inferences = new Map<string, Inference>();
    const inferenceIn = (file: string, like: ClassModel, before?: ClassId): Inference =>
      remembered(inferences, file, () => {
        const known = reusableAmong(settings.reuseClasses ? siteOf(file).classesInScope(before) : [], settings);
        return new Inference(samples, settingsBeside(target, like), known, language.naming.secondDigits);
      });
    const inferenceFor = (model: ClassModel): Inference => inferenceIn(fileOf(model), model, planOf(model).id);
    const widened = union
      ? widenUnion(union.alias, samples, inferenceIn(job.file, root.model), inferenceFor)
      : widenClass(root.model, samples, inferenceFor);
    const { growths, wider } = widened;

    const warnings = [
      ...samples.warnings,
      ...[...growths.values()].flatMap((growth) => growth.warnings),
      ...widened.warnings,
    ];
    const additions = new Map<string, Additions>();
    for (const [file, inference] of inferences) {
      const grown = [...growths].filter(([model, growth]) => fileOf(model) === file && isGrowing(growth));
      const own = wider && file === job.file ? [wider] : [];
      const name = own[0]?.name ?? (grown[0] && planOf(grown[0][0]).analysis.name);
      if (name === undefined) continue;
      const finished = finish(inference, name, siteOf(file).surroundings);
      const unions = grown.flatMap(([, growth]) => [...growth.unions]).map(([alias, type]) => ({ ...alias, type }));
      const redefined = [...new Map([...unions, ...own].map((alias) => [alias.name, alias])).values()];
      additions.set(file, { ...finished.declarations, redefined });
      warnings.push(...finished.warnings);
    }
    return { growths, additions, areStated: false, warnings };
  };
}
