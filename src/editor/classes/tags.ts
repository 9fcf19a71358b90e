// Completes the tags in comments, and explains them on hover.
import * as vscode from "vscode";
import { TAG_HELP, tagAt, tagStartIn } from "../../api/tag-help";
import { hoverOf, markdownOf } from "../messages";
import { Script, SCRIPT_DOCUMENTS } from "../scripts";
import type { Services } from "../services";

export function registerTags(services: Services): void {
  services.keep(
    vscode.languages.registerCompletionItemProvider(SCRIPT_DOCUMENTS, { provideCompletionItems }, "@"),
    vscode.languages.registerHoverProvider(SCRIPT_DOCUMENTS, { provideHover }),
  );
}

function provideCompletionItems(document: vscode.TextDocument, position: vscode.Position): vscode.CompletionItem[] {
  const script = Script.at(document, position);
  const before = document.lineAt(position).text.slice(0, position.character);
  const start = script?.contains(position) ? tagStartIn(before, script.language) : undefined;
  if (start === undefined) return [];
  return Object.entries(TAG_HELP).map(([name, { argument, text }]) =>
    Object.assign(
      new vscode.CompletionItem({ label: `@${name}`, description: "JSON Class" }, vscode.CompletionItemKind.Keyword),
      {
        range: new vscode.Range(position.with({ character: start }), position),
        insertText: new vscode.SnippetString(argument ? `@${name} \${1:${argument}}` : `@${name}`),
        documentation: markdownOf(text),
      },
    ),
  );
}

function provideHover(document: vscode.TextDocument, position: vscode.Position): vscode.Hover | undefined {
  const script = Script.at(document, position);
  const { line, character } = position;
  const found = script?.contains(position) ? tagAt(document.lineAt(line).text, character, script.language) : undefined;
  if (!found) return undefined;
  const text = `**@${found.name}** (JSON Class)\n\n${TAG_HELP[found.name].text}`;
  return hoverOf(text, new vscode.Range(line, found.start, line, found.end));
}
