import * as vscode from "vscode";
import { JsonClassError, LANGUAGE_LABELS } from "../../api/basics";
import type { Outline } from "../../api/jobs";
import { editorOf } from "../documents";
import { pickOne } from "../messages";
import { Script } from "../scripts";
import type { Services } from "../services";
import { Cancelled } from "../worker/client";

const cache = new WeakMap<vscode.TextDocument, { version: string; outline: Promise<Outline> }>();

/** What a script's syntax offers. It is computed once for each version. */
export function outlineOf(services: Services, { document, file, text }: Script): Promise<Outline> {
  const [cached, version] = [cache.get(document), `${document.version} ${file}`];
  if (cached?.version === version) return cached.outline;
  const outline = services.jobs.run("outline", [{ file, unsaved: { [file]: text } }]);
  cache.set(document, { version, outline });
  outline.catch(() => cache.delete(document));
  return outline;
}

export function activeScript(): Script {
  const editor = vscode.window.activeTextEditor;
  const script = editor && Script.at(editor.document, editor.selection.active);
  if (script) return script;
  throw new JsonClassError(`Open a ${LANGUAGE_LABELS} file first.`);
}

export interface ChosenClass {
  name: string;
  /** Its name, or its place in the file where the name does not single it out. */
  selector: string | number;
}

export function chosen({ classes }: Outline, index: number): ChosenClass {
  const name = classes[index]?.name ?? "";
  return { name, selector: classes.filter((other) => other.name === name).length > 1 ? index : name };
}

/** The classes that a command is for: those at the cursor or in the selection, the only one, or those that the user picks. */
export async function chooseClasses(
  services: Services,
  script: Script,
  many = true,
  withUnions = false,
): Promise<ChosenClass[]> {
  const outline = await outlineOf(services, script);
  const classes = outline.classes.map(({ span }, index) => ({ span, ...chosen(outline, index) }));
  const wholes = (withUnions ? outline.wholes : []).map(({ name, span }) => ({ name, span, selector: name }));
  const all = [...classes, ...wholes];
  if (all.length === 0) throw new JsonClassError("This file declares no class.");
  const touched = (editorOf(script.document)?.selections ?? []).flatMap((selection) => {
    const { start, end } = script.spanOf(selection);
    const around = all.findLast(({ span }) => span.start <= start && end <= span.end);
    return around ? [around] : all.filter(({ span }) => span.start < end && start < span.end);
  });
  // A union and its companion may have one name.
  const candidates = [...new Map((touched.length > 0 ? touched : all).map((each) => [each.selector, each])).values()];
  if (candidates.length === 1 || (many && touched.length > 0)) return candidates;

  const items = candidates.map((found) => ({ label: `$(symbol-class) ${found.name}`, classes: [found] }));
  const picked = await pickOne([...(many ? [{ label: "All classes", classes: all }] : []), ...items], {
    title: "Which class?",
  });
  if (!picked) throw new Cancelled();
  return picked.classes;
}
