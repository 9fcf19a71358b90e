import assert from "node:assert/strict";
import * as vscode from "vscode";

let folderCount = 0;

/**
 * Writes `name` and `otherFiles` into a fresh folder of the workspace, and opens `name` with the focus in it.
 * In `markedText`, `$0` marks the cursor, or the start of a selection that ends at `$1`.
 */
export async function openFile(
  name: string,
  markedText: string,
  otherFiles: Record<string, string> = {},
): Promise<vscode.TextEditor> {
  const folder = vscode.Uri.joinPath(workspaceRoot(), `case-${++folderCount}`);
  const { text, anchor, active } = readMarks(markedText);
  for (const [file, content] of Object.entries({ ...otherFiles, [name]: text })) {
    await vscode.workspace.fs.writeFile(vscode.Uri.joinPath(folder, file), Buffer.from(content));
  }

  const document = await vscode.workspace.openTextDocument(vscode.Uri.joinPath(folder, name));
  const selection = new vscode.Range(document.positionAt(anchor), document.positionAt(active));
  return vscode.window.showTextDocument(document, { preview: false, selection });
}

/** Keeps the files of one test out of the next one's Explorer and Problems panel. */
export async function emptyWorkspace(): Promise<void> {
  for (const [name] of await vscode.workspace.fs.readDirectory(workspaceRoot())) {
    await vscode.workspace.fs.delete(vscode.Uri.joinPath(workspaceRoot(), name), { recursive: true });
  }
}

export function workspaceRoot(): vscode.Uri {
  const folder = vscode.workspace.workspaceFolders?.[0];
  assert.ok(folder, "The editor has no workspace folder.");
  return folder.uri;
}

function readMarks(markedText: string): { text: string; anchor: number; active: number } {
  const anchor = markedText.indexOf("$0");
  if (anchor < 0) return { text: markedText, anchor: 0, active: 0 };
  const after = markedText.slice(anchor + 2);
  const length = Math.max(after.indexOf("$1"), 0);
  return { text: markedText.slice(0, anchor) + after.replace("$1", ""), anchor, active: anchor + length };
}
