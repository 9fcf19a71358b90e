// What the name that the user gave stands for: a class, or a union. A companion such as ChunkList stands for what it loads.
import type { ClassSelector } from "../../languages/codebase";
import { JsonClassError } from "../../model/errors";
import type { Job } from "../job";
import { hasGeneratedMethods } from "../plan/existing";
import { unionsIn } from "./unions";

export interface Subject {
  /** The class, or those variants of the union that the file declares. */
  selectors: ClassSelector[];
  union?: string;
  /** The name of the companion, if the user gave that. */
  companion?: string;
}

export function subjectOf(job: Job, selector: ClassSelector): Subject {
  const { language, revision, file } = job;
  const whole = language.wholesIn(file, revision.text(file)).find(({ name }) => name === selector);
  const companion = whole && whole.name !== whole.subject ? { companion: whole.name } : {};
  if (!whole?.isUnion) {
    checkIsClass(job, whole?.subject ?? selector);
    return { selectors: [whole?.subject ?? selector], ...companion };
  }

  const code = language.openForFacts(revision, file);
  const named = unionsIn(language.growthSite(code, file), file).find(({ name }) => name === whole.subject);
  const lacking = named?.classes.find((id) => !hasGeneratedMethods(code, id));
  if (!named || lacking) {
    const problem = lacking
      ? `its variant ${code.headOf(lacking).name} has no generated ${code.words.fromDict}`
      : "not all of its variants are classes";
    throw new JsonClassError(`Cannot update ${whole.subject}: ${problem}. Update its classes one by one.`);
  }
  const own = named.classes.map((id) => code.headOf(id)).filter((head) => head.file === file);
  return { selectors: own.map((head) => head.selector), union: named.name, ...companion };
}

/** The other styles have no methods that could show what is the user's. */
function checkIsClass({ language, revision, file, settings }: Job, selector: ClassSelector): void {
  const isDeclared =
    typeof selector === "string" && [...language.topLevelNames(file, revision.text(file))].includes(selector);
  if (settings.input !== "schema" || !isDeclared) return;
  const code = language.openForFacts(revision, file);
  const id = code.classesIn(file).find((each) => code.headOf(each).name === selector);
  const problem = id ? !code.presentOf(id).hasFromDict && code.obstacleTo(id)?.problem : "it is no class of this file";
  if (!problem) return;
  throw new JsonClassError(
    `Cannot update ${selector}: ${problem}. Only a class with ${code.words.fromDict}, or a union of such classes, follows a schema. For any other style, generate the code again.`,
  );
}
