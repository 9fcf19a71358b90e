import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import { noImportCircle } from "./scripts/lint/no-import-circle.mjs";

const LAYERS = [
  "model",
  "files",
  "samples",
  "schemas",
  "methods",
  "fields",
  "languages",
  "jobs",
  "api",
  "cli",
  "editor",
];
const CORE = ["model", "files", "samples", "methods", "fields"];

/**
 * Lets the files under `folder` import only the given layers of src, and of `typescript`, `vscode` and `node` only those
 * given. `banned` matches more paths.
 */
function mayImport(folder, allowed, banned = "$^") {
  const outside = (name) => !allowed.includes(name);
  const message = "See the layers in docs/architecture.md.";
  const patterns = [`^(\\.\\./)+(${LAYERS.filter(outside).join("|")})(/|$)`, outside("node") ? "^node:" : "$^", banned];
  const paths = ["typescript", "vscode"].filter(outside).map((name) => ({ name, message }));
  return {
    files: [folder.endsWith(".ts") ? `src/${folder}` : `src/${folder}/**`],
    rules: {
      "no-restricted-imports": [
        "error",
        { paths, patterns: [...new Set(patterns)].map((regex) => ({ regex, message })) },
      ],
    },
  };
}

/** What makes VS Code show text in which it looks for links. */
const LINKING_CALLS =
  "/^(show(Error|Warning|Information)Message|withProgress|(show|create)(QuickPick|InputBox)|createStatusBarItem|createLanguageStatusItem)$/";
const LINKING_SYNTAX = [
  `Identifier[name=${LINKING_CALLS}]`,
  `Literal[value=${LINKING_CALLS}]`,
  "MemberExpression[computed=true][object.property.name='window']",
  "NewExpression > .callee Identifier[name=/^(MarkdownString|Hover)$/]",
  "NewExpression[callee.name=/^(MarkdownString|Hover)$/]",
];

export default defineConfig(
  globalIgnores(["dist", ".scratch", ".vscode-test", "**/node_modules"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.mocha } }, rules: { curly: ["error", "multi-line"] } },
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { local: { rules: { "no-import-circle": noImportCircle } } },
    rules: {
      // The walkers in these folders recurse as the syntax and the types that they follow do.
      "local/no-import-circle": ["error", { allowedWithin: ["flow", "types"] }],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/no-unnecessary-condition": ["error", { allowConstantLoopConditions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    files: ["src/editor/**", "src/extension.ts"],
    ignores: ["src/editor/messages.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: LINKING_SYNTAX.join(", "),
          message: "Use src/editor/messages.ts, which keeps the user's text from becoming a link.",
        },
      ],
    },
  },
  mayImport("model", []),
  mayImport("files", ["model"]),
  mayImport("files/node", ["model", "files", "node"]),
  mayImport("samples", ["model", "files"]),
  mayImport("schemas", ["model", "files", "samples"]),
  mayImport("methods", ["model", "files"]),
  mayImport("fields", ["model", "methods"]),
  mayImport("languages", CORE, "/(read|edit)/"),
  mayImport("languages/python", CORE, "/ecmascript/"),
  mayImport("languages/python/read", CORE, "/(ecmascript|edit)/"),
  mayImport("languages/ecmascript", [...CORE, "typescript"], "/python/"),
  mayImport("languages/ecmascript/read", [...CORE, "typescript"], "/(python|edit)/"),
  mayImport("languages/*/print", ["model", "methods"], "/(read|edit|python|ecmascript)/"),
  mayImport("jobs", [...CORE, "schemas", "languages"], "/(ecmascript|python)/"),
  mayImport("api", [...CORE, "schemas", "languages", "jobs"], "/(read|print|edit)/"),
  mayImport("cli", ["api", "node"]),
  mayImport("editor", ["api", "vscode", "node"]),
);
