// Whether a file is an ES module, CommonJS or a script: by its own code first, and then by its project.
import path from "pathe";
import ts from "typescript";
import type { Files } from "../../../files/files";
import { packageOf } from "../../../files/packages";
import type { Style } from "../../../model/style";
import { scopeOfBlockPath } from "../../components";
import { configFor } from "./config";
import { followsNode, isEsmToNode } from "./modules";
import { isDeclarationFile, isTyped, looksLikeModule } from "./source-files";
import { hasModifier } from "./syntax";

type ModuleKind = Style["module"];

const COMMONJS_USE = /\brequire\(["']|\bmodule\.exports\b|^exports\./m;
/** Enough files of a folder to show its habit. */
const MOST_NEIGHBOURS = 20;

/** `fallback` is for a JavaScript file of which neither its code nor its project says anything. */
export function moduleKindOf(files: Files, source: ts.SourceFile, fallback?: ModuleKind): ModuleKind {
  const { fileName: file, statements, text } = source;
  const scope = scopeOfBlockPath(file);
  if (scope) return scope === "instance" ? "component" : "esm";
  if (statements.some(isModuleSyntax) || /\.m[jt]s$/.test(file)) return "esm";
  const hasCode = statements.some((node) => !(ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression)));
  if (isDeclarationFile(file)) return hasCode ? "script" : "esm";
  if (isTyped(file)) return typedKind(files, file, hasCode);
  if (file.endsWith(".cjs") || COMMONJS_USE.test(text)) return "commonjs";
  const type = packageOf(files, file)?.manifest.type;
  if (type === "module") return "esm";
  if (type === "commonjs" && !file.endsWith("x")) return "commonjs";
  // Code that neither imports nor exports, in a package of no type, may well be loaded by a <script> tag.
  return hasCode ? "script" : (fallback ?? usualKind(files, file));
}

function typedKind(files: Files, file: string, hasCode: boolean): ModuleKind {
  const { options } = configFor(files, file);
  const { Force, Auto } = ts.ModuleDetectionKind;
  const detection = options.moduleDetection ?? (followsNode(options) ? Force : Auto);
  // With this option, a file that becomes CommonJS may not say `export`.
  const becomesCommonJs = followsNode(options) ? !isEsmToNode(files, file) : options.module === ts.ModuleKind.CommonJS;
  if (options.verbatimModuleSyntax && becomesCommonJs) return "script";
  const isModule = detection === Force || file.endsWith(".cts") || (detection === Auto && isEsmToNode(files, file));
  return isModule || !hasCode ? "esm" : "script";
}

/** To Node, a package of no type is CommonJS. But many are only ever read by a bundler. */
function usualKind(files: Files, file: string): ModuleKind {
  const config = configFor(files, file);
  const module = config.file === undefined ? undefined : config.options.module;
  if (file.endsWith("x")) return "esm";
  if (followsNode(config.options)) return "commonjs";
  if (module !== undefined && module >= ts.ModuleKind.ES2015) return "esm";
  if (!packageOf(files, file)) return "esm";
  const folder = path.dirname(file);
  const names = files.list(folder).files.filter((name) => /\.jsx?$/.test(name));
  const texts = names.slice(0, MOST_NEIGHBOURS).map((name) => files.read(path.join(folder, name)) ?? "");
  const modules = texts.filter(looksLikeModule).length;
  const commonJs = texts.filter((text) => !looksLikeModule(text) && COMMONJS_USE.test(text)).length;
  return modules > commonJs ? "esm" : "commonjs";
}

/** Not `ts.isExternalModule`, which some compiler options make true of every file. */
function isModuleSyntax(node: ts.Statement): boolean {
  const isDeclaration =
    ts.isImportDeclaration(node) ||
    ts.isImportEqualsDeclaration(node) ||
    ts.isExportDeclaration(node) ||
    ts.isExportAssignment(node);
  return isDeclaration || hasModifier(node, ts.SyntaxKind.ExportKeyword);
}
