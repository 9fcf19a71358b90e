import assert from "node:assert/strict";
import * as estree from "prettier/plugins/estree";
import * as typescript from "prettier/plugins/typescript";
import { format } from "prettier/standalone";
import * as vscode from "vscode";
import { openFile } from "./harness";
import { command, copy, loadDocument, withSettings } from "./support";

describe("The project's rules", () => {
  it("format a paste with Prettier, line ends included", async () => {
    const config = { singleQuote: true, semi: false, printWidth: 50, endOfLine: "crlf" };
    const { document } = await openFile("order.ts", "$0", { ".prettierrc": JSON.stringify(config) });
    await copy({ order_id: 1, tags: ["a"] });
    await command("pasteAsClass", { rootName: "Order" });
    const options = { ...config, parser: "typescript", plugins: [estree, typescript] };
    assert.equal(document.getText(), await format(document.getText(), options));
    assert.equal(loadDocument(document).Order.fromDict({ order_id: 2, tags: [] }).orderId, 2);
  });

  it("in package.json win over the settings", async () => {
    const manifest = JSON.stringify({ jsonClass: { helpersModule: "json.ts", fieldCase: "preserve" } });
    const { document } = await openFile("order.ts", "$0", { "package.json": manifest });
    await copy({ order_id: 1 });
    await withSettings({ "jsonClass.helpersModule": "other.ts" }, () => command("pasteAsClass", { rootName: "Order" }));
    assert.match(document.getText(), /from "\.\/json";.*order_id: number/s);
  });

  it("put the helpers module in the file's own package", async () => {
    const { document } = await openFile("app/src/order.ts", "$0", { "app/package.json": "{}" });
    await copy({ id: 1 });
    await withSettings({ "jsonClass.helpersModule": "src/json.ts" }, () =>
      command("pasteAsClass", { rootName: "Order" }),
    );
    assert.match(document.getText(), /from "\.\/json";/);
    const helpers = await vscode.workspace.openTextDocument(vscode.Uri.joinPath(document.uri, "../json.ts"));
    assert.equal(loadDocument(helpers).asNumber(1), 1);
  });
});
