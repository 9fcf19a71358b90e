// The lightbulbs that turn a value into a class: JSON where a declaration belongs, and an object literal.
import * as vscode from "vscode";
import { LazyAction, registerActions, runningAction } from "./actions";
import { rangeOf, CLASS_LANGUAGES, spanOf, TARGET_LANGUAGES } from "./documents";
import { reviewFor } from "./methods";
import { outlineOf } from "./outlines";
import { insert, textInPlace } from "./paste";
import type { Services } from "./services";
import { optionsFor } from "./settings";
import { bracketAbove } from "./top-level";

const KIND = vscode.CodeActionKind.RefactorRewrite.append("toClass");

export function registerConversions(services: Services): void {
  registerActions(services, TARGET_LANGUAGES, [KIND], (document, range) => offerForJson(services, document, range));
  registerActions(services, CLASS_LANGUAGES, [KIND], (document, range) => offerForLiteral(services, document, range));
}

async function offerForJson(
  services: Services,
  document: vscode.TextDocument,
  range: vscode.Range,
): Promise<vscode.CodeAction[]> {
  const start = bracketAbove(document, range.start.line);
  const span = start && (await services.jobs.run("jsonAt", [document.getText(), document.offsetAt(start)]));
  const json = span && rangeOf(document, span);
  if (!json?.contains(range.start)) return [];
  return [
    runningAction("Convert JSON to class", KIND, () =>
      insert(services, document, json, [textInPlace(document, json)], {}),
    ),
  ];
}

async function offerForLiteral(
  services: Services,
  document: vscode.TextDocument,
  range: vscode.Range,
): Promise<vscode.CodeAction[]> {
  if (!/\b(?:const|let|var)\s.*=\s*\{/.test(document.lineAt(range.start.line).text)) return [];
  const { start } = spanOf(document, range);
  const literal = (await outlineOf(services, document)).literals.find(
    ({ header }) => header.start <= start && start <= header.end,
  );
  if (!literal) return [];
  const action = new LazyAction("Convert object literal to class", KIND, {
    document,
    compute: (source, token) =>
      services.jobs.run("convertLiteral", [source, literal.offset, optionsFor(document)], { token }),
    review: reviewFor(document),
  });
  return [action];
}
