// All text that VS Code would search for links is shown through this file. The linter forbids the direct calls.
//
// A message quotes the user's keys, and VS Code turns the key `[Fix](command:…)` into a link that runs the command. It
// does so in notifications, progress titles, and the prompt and the problem of an input box. Hovers are Markdown, and
// so are the tooltips on the description and the detail of a pick list's item.
import * as vscode from "vscode";

const ZERO_WIDTH_SPACE = "\u200B";

/** Notifications know no escapes, so an invisible character parts the label from the target. */
function withoutLinks(text: string): string {
  return text.replaceAll("](", `]${ZERO_WIDTH_SPACE}(`);
}

const NOTIFIERS = {
  error: "showErrorMessage",
  warning: "showWarningMessage",
  information: "showInformationMessage",
} as const;

export type Severity = keyof typeof NOTIFIERS;

/** Gives the button that the user chose. */
export function notify(severity: Severity, message: string, buttons: string[] = []): Thenable<string | undefined> {
  return vscode.window[NOTIFIERS[severity]](withoutLinks(message), ...buttons);
}

/** Shows a notification with a Cancel button until `work` has ended. */
export function showProgress(title: string, work: Promise<unknown>, cancel: () => void): void {
  const options = { title: withoutLinks(title), location: vscode.ProgressLocation.Notification, cancellable: true };
  void vscode.window.withProgress(options, async (_, token) => {
    token.onCancellationRequested(cancel);
    await Promise.allSettled([work]);
  });
}

export function markdownOf(text: string): vscode.MarkdownString {
  return new vscode.MarkdownString(withoutLinks(text));
}

export function hoverOf(markdown: string, range: vscode.Range): vscode.Hover {
  return new vscode.Hover(markdownOf(markdown), range);
}

type Choice = string | vscode.QuickPickItem;
type PickOptions = Pick<vscode.QuickPickOptions, "title" | "placeHolder" | "ignoreFocusOut" | "matchOnDescription">;

export async function pickOne<T extends Choice>(choices: readonly T[], options: PickOptions): Promise<T | undefined> {
  return (await vscode.window.showQuickPick(choices.map(itemFor), options))?.choice;
}

export async function pickMany<T extends Choice>(
  choices: readonly T[],
  options: PickOptions,
): Promise<T[] | undefined> {
  const picked = await vscode.window.showQuickPick(choices.map(itemFor), { ...options, canPickMany: true });
  return picked?.map(({ choice }) => choice);
}

function itemFor<T extends Choice>(choice: T): vscode.QuickPickItem & { choice: T } {
  const item: vscode.QuickPickItem = typeof choice === "string" ? { label: choice } : choice;
  const { description = "", detail = "" } = item;
  return { ...item, description: withoutLinks(description), detail: withoutLinks(detail), choice };
}

interface TextQuestion {
  title: string;
  prompt?: string;
  /** Why `text` will not do as the answer. */
  problemWith?: (text: string) => string | undefined;
}

export function askText({ title, prompt = "", problemWith }: TextQuestion): Thenable<string | undefined> {
  const validateInput = (text: string): string => withoutLinks(problemWith?.(text) ?? "");
  return vscode.window.showInputBox({ title, prompt: withoutLinks(prompt), validateInput });
}

/** For a question that needs buttons. The box shows the problem with its text, and the caller must still refuse that. */
export function inputBox({
  title,
  prompt = "",
  problemWith,
}: TextQuestion): Omit<vscode.InputBox, "prompt" | "validationMessage"> {
  const box = Object.assign(vscode.window.createInputBox(), { title, prompt: withoutLinks(prompt) });
  const validate = (): void => {
    box.validationMessage = withoutLinks(problemWith?.(box.value) ?? "") || undefined;
  };
  box.onDidChangeValue(validate);
  box.onDidAccept(validate);
  return box;
}
