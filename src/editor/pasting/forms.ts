// What a paste writes. The user chooses in the name prompt, and the choice is kept for each language.
import * as vscode from "vscode";
import { capitalised, type Language, LANGUAGES, type Options } from "../../api/basics";
import type { Services } from "../services";
import { configurationFor, type Scope } from "../settings";

export interface Form {
  label: string;
  /** What it means for later data. */
  meaning: string;
  options: Pick<Options, "checks"> & { style: NonNullable<Options["style"]> };
}

export const FORMS = {
  strict: {
    label: "Strict classes",
    meaning: "a missing key or an unexpected null in later data is an error",
    options: { style: "classes", checks: "strict" },
  },
  tolerant: {
    label: "Tolerant classes",
    meaning: "any key may be missing or null, and new keys are kept",
    options: { style: "classes", checks: "tolerant" },
  },
  none: {
    label: "Unchecked classes",
    meaning: "short code that trusts its data, so wrong data goes unnoticed",
    options: { style: "classes", checks: "none" },
  },
  interfaces: {
    label: "Interfaces",
    meaning: "types only, so nothing is converted or checked",
    options: { style: "interfaces" },
  },
} satisfies Record<string, Form>;

export type FormName = keyof typeof FORMS;

/** A choice gives way when `jsonClass.checks` is changed after it. */
interface Memory {
  form: FormName;
  setting: string;
}

const settingIn = (scope: Scope): string => configurationFor(scope).get("checks", "strict");
const memoryFor = (language: Language): string => `form ${LANGUAGES[language].family}`;

export function currentForm({ context }: Services, language: Language, scope: Scope): FormName {
  const [memory, setting] = [context.workspaceState.get<Memory>(memoryFor(language)), settingIn(scope)];
  if (memory?.setting === setting) return memory.form;
  return Object.hasOwn(FORMS, setting) ? (setting as FormName) : "strict";
}

/** Gives undefined if the user keeps what they have. */
export async function askForm(
  { context }: Services,
  language: Language,
  scope: Scope,
  current: FormName,
): Promise<FormName | undefined> {
  const items = (Object.keys(FORMS) as FormName[]).map((form) => ({
    label: FORMS[form].label,
    description: form === current ? "current" : "",
    detail: capitalised(FORMS[form].meaning),
    form,
  }));
  const picked = await vscode.window.showQuickPick(items, {
    title: "What should be written?",
    placeHolder: "This is remembered.",
    ignoreFocusOut: true,
  });
  if (picked) {
    await context.workspaceState.update(memoryFor(language), {
      form: picked.form,
      setting: settingIn(scope),
    } satisfies Memory);
  }
  return picked?.form;
}
