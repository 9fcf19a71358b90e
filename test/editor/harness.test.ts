import assert from "node:assert/strict";
import path from "node:path";
import * as vscode from "vscode";
import manifest from "../../package.json";

describe("The extension under test", () => {
  function installed(): vscode.Extension<unknown> {
    const extension = vscode.extensions.all.find(({ id }) => id.endsWith(`.${manifest.name}`));
    assert.ok(extension, `${manifest.name} is not installed.`);
    return extension;
  }

  it("is installed from the package, not loaded from the checkout", () => {
    const { id, extensionPath } = installed();
    assert.equal(path.basename(extensionPath), `${id.toLowerCase()}-${manifest.version}`);
  });

  it("activates with only the files of the package", async () => {
    await installed().activate();
    assert.ok(installed().isActive);
  });
});
