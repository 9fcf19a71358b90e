import * as vscode from "vscode";
import {
  checkClassPattern,
  CHOICES,
  DEFAULTS,
  inPattern,
  isPattern,
  type Language,
  LANGUAGES,
  nameProblem,
  type Options,
} from "../../api/basics";
import { inputBox, pickOne } from "../messages";
import type { Services } from "../services";
import { optionsFor, type Scope } from "../settings";
import { Cancelled } from "../worker/client";
import { askForm, currentForm, type FormName, FORMS, libraryHint } from "./forms";

const LANGUAGE_MEMORY = "language";

/** What a keybinding or another extension may pass to a command, to skip its questions. */
export interface Answers extends Pick<Options, "input" | "definitions"> {
  rootName?: string | undefined;
  language?: Language | undefined;
}

/** Menus pass a URI where others pass answers. */
export function answersIn(argument: unknown): Answers {
  const { rootName, language, input, definitions } = (argument ?? {}) as Answers;
  return { rootName, language, input, definitions };
}

export interface Question {
  language: Language;
  scope: Scope;
  /** The name of a file or a variable. */
  hint: string;
  /** The form to start with, in place of the remembered one. */
  form?: FormName | undefined;
  taken?: readonly string[];
  isList?: boolean;
}

/** Asks for the name of the root. The same prompt shows the form, and has a button to change it. */
export async function askName(services: Services, question: Question): Promise<Options> {
  const { language, scope, hint, taken = [] } = question;
  const pattern = optionsFor(scope).classPattern ?? DEFAULTS.classPattern;
  checkClassPattern(pattern);
  const suggestion = (await services.jobs.run("suggestName", [hint])) ?? DEFAULTS.rootName;
  let name = [suggestion, DEFAULTS.rootName].find((candidate) => !taken.includes(inPattern(pattern, candidate))) ?? "";
  let form = question.form ?? currentForm(services, language, scope);
  for (;;) {
    const answer = await showNamePrompt(name, form, pattern, question);
    name = answer.name;
    if (answer.isFinal) return { ...FORMS[form].options, rootName: name };
    form = (await askForm(services, language, scope, form)) ?? form;
  }
}

function showNamePrompt(
  value: string,
  form: FormName,
  pattern: string,
  { taken = [], isList, language, scope }: Question,
): Promise<{ name: string; isFinal: boolean }> {
  const { label, meaning, noun } = FORMS[form];
  const patternHint = isPattern(pattern) ? `Names follow the pattern ${pattern}. ` : "";
  const prompt = `${isList ? "The JSON is a list or a map. Name one of its items. " : ""}${patternHint}${label}: ${meaning}. ${libraryHint(form, language, scope)}The gear changes that.`;
  const problemWith = (text: string): string | undefined => {
    const name = inPattern(pattern, text.trim());
    return taken.includes(name) ? `This file already has the name ${name}.` : nameProblem(name);
  };
  const box = Object.assign(inputBox({ title: `${noun} name`, prompt, problemWith }), {
    value,
    ignoreFocusOut: true,
    buttons: [{ iconPath: new vscode.ThemeIcon("gear"), tooltip: "Change What Is Written" }],
  });
  return new Promise<{ name: string; isFinal: boolean }>((resolve, reject) => {
    box.onDidAccept(() => {
      if (problemWith(box.value) === undefined) resolve({ name: box.value.trim(), isFinal: true });
    });
    box.onDidTriggerButton(() => resolve({ name: box.value, isFinal: false }));
    box.onDidHide(() => reject(new Cancelled()));
    box.show();
  }).finally(() => box.dispose());
}

/** The language for code that goes into a new editor. It is asked for once; "Choose Language" asks again. */
export async function outputLanguage(services: Services): Promise<Language> {
  const remembered = services.context.globalState.get<Language>(LANGUAGE_MEMORY);
  return remembered ?? askLanguage(services);
}

export async function askLanguage({ context }: Services): Promise<Language> {
  const current = context.globalState.get<Language>(LANGUAGE_MEMORY);
  const items = CHOICES.language.map((language) => ({
    label: LANGUAGES[language].label,
    description: language === current ? "current" : "",
    language,
  }));
  const placeHolder = current
    ? ""
    : 'This is remembered. Change it with "JSON Class: Choose Language for New Editors".';
  const picked = await pickOne(items, { title: "Language of the classes", placeHolder });
  if (!picked) throw new Cancelled();
  await context.globalState.update(LANGUAGE_MEMORY, picked.language);
  return picked.language;
}
