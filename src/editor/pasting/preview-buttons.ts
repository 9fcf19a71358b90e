// The title buttons of a preview that take its code somewhere.
import path from "node:path";
import * as vscode from "vscode";
import { JsonClassError, LANGUAGES } from "../../api/basics";
import { editorOf, PREVIEW_SCHEME, tabUris } from "../documents";
import { pickOne } from "../messages";
import { Script } from "../scripts";
import type { Services } from "../services";
import { Cancelled } from "../worker/client";
import { readSample } from "./commands";
import { currentForm } from "./forms";
import { insert } from "./insert";
import { type Address, chosenPreview, scopeOf } from "./preview";

export function registerPreviewButtons(services: Services): void {
  services.command("insertPreview", async (argument?: unknown) => {
    const address = chosenPreview(argument);
    await pasteInto(services, address, await chooseOpenFile(address));
  });
  services.command("savePreview", async (argument?: unknown) => {
    const address = chosenPreview(argument);
    const document = await chooseNewFile(address);
    if (await pasteInto(services, address, document)) await document.save();
  });
}

/** It is a paste like any other, so the code takes on the names, the helpers and the style of its file. */
async function pasteInto(services: Services, address: Address, document: vscode.TextDocument): Promise<boolean> {
  const [{ language, rootName, input, definitions }, scope] = [address, scopeOf(address)];
  const shown = editorOf(document);
  const cursor = shown?.selection.active ?? document.positionAt(Infinity);
  await vscode.window.showTextDocument(document, {
    viewColumn: shown?.viewColumn ?? vscode.ViewColumn.Active,
    preview: false,
  });
  const script = Script.at(document, cursor);
  if (!script) {
    throw new JsonClassError(`Nothing was written: the name of the file must end in ${LANGUAGES[language].ending}.`);
  }
  const request = {
    samples: [await readSample(scope.uri)],
    files: [scope.uri],
    rootName,
    input,
    definitions,
    form: currentForm(services, language, scope),
    mayAsk: true,
  };
  return (await insert(services, script, new vscode.Range(cursor, cursor), request)) !== undefined;
}

async function chooseOpenFile({ language }: Address): Promise<vscode.TextDocument> {
  const { family, label } = LANGUAGES[language];
  const uris = [...vscode.window.visibleTextEditors.map(({ document }) => document.uri), ...tabUris()];
  const opened = await Promise.allSettled(
    uris.filter(({ scheme }) => scheme !== PREVIEW_SCHEME).map((uri) => vscode.workspace.openTextDocument(uri)),
  );
  const documents = [
    ...new Set(opened.flatMap((result) => (result.status === "fulfilled" ? [result.value] : []))),
  ].filter((document) => Script.allIn(document).some((script) => LANGUAGES[script.language].family === family));
  const [first, second] = documents;
  if (!first) {
    throw new JsonClassError(
      `No ${label} file is open. Open the one that should get the classes, or use "Save Preview As…".`,
    );
  }
  const items = documents.map((document) => ({ label: vscode.workspace.asRelativePath(document.uri), document }));
  const picked = second ? await pickOne(items, { title: "Insert into which file?" }) : { document: first };
  if (!picked) throw new Cancelled();
  return picked.document;
}

/** A file that exists keeps its code, and gets the classes at its end. */
async function chooseNewFile(address: Address): Promise<vscode.TextDocument> {
  const { uri } = scopeOf(address);
  const name = path.posix.parse(uri.path).name + LANGUAGES[address.language].ending;
  const file = await vscode.window.showSaveDialog(
    uri.scheme === "untitled" ? {} : { defaultUri: vscode.Uri.joinPath(uri, "..", name) },
  );
  if (!file) throw new Cancelled();
  const edit = new vscode.WorkspaceEdit();
  edit.createFile(file, { ignoreIfExists: true });
  await vscode.workspace.applyEdit(edit);
  return vscode.workspace.openTextDocument(file);
}
