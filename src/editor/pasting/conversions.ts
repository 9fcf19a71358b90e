// The lightbulbs that turn a value into a class: JSON where a declaration belongs, and an object literal.
import * as vscode from "vscode";
import { action, registerScriptActions } from "../actions";
import { apply } from "../apply";
import { outlineOf } from "../classes/outlines";
import type { Script } from "../scripts";
import type { Services } from "../services";
import { offeringSharedHelpers } from "../sharing";
import { textInPlace } from "./commands";
import { insert } from "./insert";
import { TITLE } from "./schemas";
import { bracketAbove } from "./top-level";

const KIND = vscode.CodeActionKind.RefactorRewrite.append("toClass");

export function registerConversions(services: Services): void {
  registerScriptActions(services, KIND, (script, range) => offerForJson(services, script, range));
  registerScriptActions(services, KIND, (script, range) => offerForLiteral(services, script, range));
}

async function offerForJson(services: Services, script: Script, range: vscode.Range): Promise<vscode.CodeAction[]> {
  const start = bracketAbove(script.text, script.spanOf(range));
  const span = start === undefined ? undefined : await services.jobs.run("jsonAt", [script.text, start]);
  const json = span && script.rangeOf(span);
  if (!json?.contains(range.start)) return [];
  return [
    action("Convert JSON to class", KIND, () =>
      insert(services, script, json, { samples: [textInPlace(script.document, json)] }),
    ),
  ];
}

async function offerForLiteral(services: Services, script: Script, range: vscode.Range): Promise<vscode.CodeAction[]> {
  if (!/=\s*(?:\{|[\w.]*SimpleNamespace\()/.test(script.document.lineAt(range.start.line).text)) return [];
  const { start } = script.spanOf(range);
  const literal = (await outlineOf(services, script)).literals.find(
    ({ header }) => header.start <= start && start <= header.end,
  );
  if (!literal) return [];
  const convert = (): Promise<unknown> =>
    apply(services, {
      script,
      compute: (source) =>
        offeringSharedHelpers(services, script, source, (options) =>
          services.runVisibly(TITLE, "convertLiteral", source, literal.offset, options),
        ),
    });
  return [action("Convert object literal to class", KIND, convert)];
}
