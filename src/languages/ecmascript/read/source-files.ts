import { languageOfFile, LANGUAGES } from "../..";

export function isSourcePath(file: string): boolean {
  const language = languageOfFile(file);
  return language !== undefined && LANGUAGES[language].family === "ecmascript";
}

export function isTyped(file: string): boolean {
  return languageOfFile(file) === "typescript";
}

/** Whether `file` belongs to a package or only declares types, so that it must never be edited. */
export function isForeign(file: string): boolean {
  return file.includes("/node_modules/") || isDeclarationFile(file);
}

export function isDeclarationFile(file: string): boolean {
  return /\.d\.(?:\w+\.)?[cm]?ts$/.test(file);
}

/** Whether `text` is surely that of a module, which spares parsing it. */
export function looksLikeModule(text: string): boolean {
  return /^(?:import|export)[\s{*]/m.test(text);
}

/** The package that a file is in, or that it has the types for. */
export function packageOf(file: string): string | undefined {
  const name = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)\//.exec(file)?.[1];
  return name?.startsWith("@types/") ? name.slice("@types/".length).replace(/^(.+)__/, "@$1/") : name;
}
