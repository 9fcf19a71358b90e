import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

const LAYERS = ["model", "samples", "classes", "print", "edits", "api", "cli", "editor"];

/** Lets `files` import only the given layers of src, and of `typescript` and `vscode` only those given. */
function mayImport(files, allowed) {
  const layers = LAYERS.filter((layer) => !allowed.includes(layer));
  const packages = ["typescript", "vscode"].filter((name) => !allowed.includes(name));
  const message = "See the layers in docs/architecture.md.";
  const patterns = [{ regex: `^((\\.\\./)+|\\./(?=\\w+/))(${layers.join("|")})(/|$)`, message }];
  return {
    files,
    rules: { "no-restricted-imports": ["error", { paths: packages.map((name) => ({ name, message })), patterns }] },
  };
}

export default defineConfig(
  globalIgnores(["dist", ".scratch", ".vscode-test", "**/node_modules"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.mocha } }, rules: { curly: ["error", "multi-line"] } },
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/no-unnecessary-condition": ["error", { allowConstantLoopConditions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
  mayImport(["src/model/**"], []),
  mayImport(["src/samples/**"], ["model"]),
  mayImport(["src/classes/**"], ["model", "typescript"]),
  mayImport(["src/print/**"], ["model"]),
  mayImport(["src/edits/**"], ["model", "samples", "classes", "print", "typescript"]),
  mayImport(["src/api.ts", "src/api/**"], ["model", "samples", "classes", "print", "edits", "api"]),
  mayImport(["src/cli/**"], ["api"]),
  mayImport(["src/editor/**", "src/extension.ts"], ["api", "editor", "vscode"]),
);
