import * as vscode from "vscode";
import { CHOICES, DEFAULTS, type Language, LANGUAGES, nameProblem, type Options } from "../api/basics";
import type { Services } from "./services";
import { Cancelled } from "./worker/client";

const LANGUAGE_MEMORY = "language";

/** What a keybinding or another extension may pass to a command, to skip its questions. */
export interface Answers {
  rootName?: string | undefined;
  language?: Language | undefined;
}

/** Menus pass a URI where others pass answers. */
export function answersIn(argument: unknown): Answers {
  const { rootName, language } = (argument ?? {}) as Answers;
  return { rootName, language };
}

interface Naming {
  taken?: readonly string[];
  isList?: boolean;
  style?: Options["style"];
}

/** `hint` is the name of a file or a variable. */
export async function askName(
  services: Services,
  hint: string,
  { taken = [], isList, style }: Naming,
): Promise<string> {
  const suggestion = (await services.jobs.run("suggestName", [hint])) ?? DEFAULTS.rootName;
  const name = await vscode.window.showInputBox({
    title: style === "interfaces" ? "Type name" : "Class name",
    ignoreFocusOut: true,
    prompt: isList ? "The JSON is a list or a map. Name one of its items." : undefined,
    value: [suggestion, DEFAULTS.rootName].find((candidate) => !taken.includes(candidate)) ?? "",
    validateInput: (text) =>
      taken.includes(text.trim()) ? `This file already has the name ${text.trim()}.` : nameProblem(text.trim()),
  });
  if (name === undefined) throw new Cancelled();
  return name.trim();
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
  const picked = await vscode.window.showQuickPick(items, { title: "Language of the classes", placeHolder });
  if (!picked) throw new Cancelled();
  await context.globalState.update(LANGUAGE_MEMORY, picked.language);
  return picked.language;
}
