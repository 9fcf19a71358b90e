// What a paste writes. The user chooses in the name prompt, and the choice is kept for each language.
import * as vscode from "vscode";
import { capitalised, type Language, LANGUAGES, librariesInUse, type Options } from "../../api/basics";
import { pickOne } from "../messages";
import type { Services } from "../services";
import { configurationFor, packageOptionsFor, type Scope } from "../settings";

export interface Form {
  label: string;
  /** What the prompt asks a name for. */
  noun: string;
  /** What it means for later data. */
  meaning: string;
  options: Pick<Options, "checks"> & { style: NonNullable<Options["style"]> };
}

export const FORMS = {
  strict: {
    label: "Strict classes",
    noun: "Class",
    meaning: "a missing key or an unexpected null in later data is an error",
    options: { style: "classes", checks: "strict" },
  },
  tolerant: {
    label: "Tolerant classes",
    noun: "Class",
    meaning: "any key may be missing or null, and new keys are kept",
    options: { style: "classes", checks: "tolerant" },
  },
  none: {
    label: "Unchecked classes",
    noun: "Class",
    meaning: "short code that trusts its data, so wrong data goes unnoticed",
    options: { style: "classes", checks: "none" },
  },
  interfaces: {
    label: "Interfaces",
    noun: "Type",
    meaning: "types only, so nothing is converted or checked",
    options: { style: "interfaces" },
  },
  zod: {
    label: "Zod schemas",
    noun: "Schema",
    meaning: "Zod 4 checks later data strictly, under the original keys",
    options: { style: "zod", checks: "strict" },
  },
  tolerantZod: {
    label: "Tolerant Zod schemas",
    noun: "Schema",
    meaning: "for Zod 4, where any key may be missing or null, and new keys are kept",
    options: { style: "zod", checks: "tolerant" },
  },
  pydantic: {
    label: "Pydantic models",
    noun: "Model",
    meaning: "Pydantic 2 checks later data strictly, and coerces nothing",
    options: { style: "pydantic", checks: "strict" },
  },
  tolerantPydantic: {
    label: "Tolerant Pydantic models",
    noun: "Model",
    meaning: "for Pydantic 2, where any key may be missing or null, and new keys are kept",
    options: { style: "pydantic", checks: "tolerant" },
  },
} satisfies Record<string, Form>;

export type FormName = keyof typeof FORMS;

function librariesAround(language: Language, { uri }: Scope): ReturnType<typeof librariesInUse> {
  const document = vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri?.toString());
  return librariesInUse(language, document?.getText() ?? "", uri?.scheme === "file" ? uri.fsPath : undefined);
}

/** A sentence for the name prompt, where the file or its project uses a library and `form` is not for that. */
export function libraryHint(form: FormName, language: Language, scope: Scope): string {
  const other = librariesAround(language, scope).find(({ style }) => style !== FORMS[form].options.style);
  return other ? `This ${other.user} uses ${other.library}. ` : "";
}

/** A choice gives way when `jsonClass.checks` or the options of the package are changed after it. */
interface Memory {
  form: FormName;
  setting: string;
}

function settingIn(scope: Scope): FormName {
  const { style = "classes", checks = configurationFor(scope).get<string>("checks") } = packageOptionsFor(scope);
  const forms = (Object.entries(FORMS) as [FormName, Form][]).filter(([, { options }]) => options.style === style);
  return (forms.find(([, { options }]) => options.checks === checks) ?? forms[0])?.[0] ?? "strict";
}

const memoryFor = (language: Language): string => `form ${LANGUAGES[language].family}`;

export function currentForm({ context }: Services, language: Language, scope: Scope): FormName {
  const [memory, setting] = [context.workspaceState.get<Memory>(memoryFor(language)), settingIn(scope)];
  return memory?.setting === setting ? memory.form : setting;
}

/** Gives undefined if the user keeps what they have. */
export async function askForm(
  { context }: Services,
  language: Language,
  scope: Scope,
  current: FormName,
): Promise<FormName | undefined> {
  const used = librariesAround(language, scope);
  const marksOf = (form: FormName): string[] => [
    ...(form === current ? ["current"] : []),
    ...used
      .filter(({ style }) => style === FORMS[form].options.style)
      .map(({ library, user }) => `this ${user} uses ${library}`),
  ];
  const forms = (Object.keys(FORMS) as FormName[]).filter((form) =>
    LANGUAGES[language].styles.includes(FORMS[form].options.style),
  );
  const items = forms.map((form) => ({
    label: FORMS[form].label,
    description: marksOf(form).join(", "),
    detail: capitalised(FORMS[form].meaning),
    form,
  }));
  const picked = await pickOne(items, {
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
