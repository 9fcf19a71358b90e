// The language service. Its programs hold one file and what that imports, and are kept warm between jobs.
import path from "pathe";
import ts from "typescript";
import { type Files, readExisting } from "../../../files/files";
import { packageOf } from "../../../files/packages";
import { afterOverflow } from "../../../model/nesting";
import { BrowserLibrary } from "./browser-library";
import { hasStrictNulls } from "./compiler-defaults";
import { ambientFiles, configFor } from "./config";
import { sourceOfBuilt } from "./modules";
import { createRegistry, JS_DOC } from "./registry";
import { isForeign, isTyped } from "./source-files";

export interface Project {
  files: Files;
  program: ts.Program;
  checker: ts.TypeChecker;
  source: ts.SourceFile;
  /** Whether the project itself has strictNullChecks. */
  isStrict: boolean;
  ambient: boolean;
  /** The files that were loaded beside `source`. */
  also: readonly string[];
}

export interface ProjectOptions {
  /** Keep the project's own choice of strictNullChecks. The analysis turns it on, or `| null` would vanish. */
  asConfigured?: boolean;
  /** Load the declaration files that nothing imports too. That means listing the project's folders. */
  ambient?: boolean;
  /** More files to load, with what they import. */
  also?: readonly string[];
}

const MAX_SERVICES = 4;
const MAX_MISSING_FILES = 20_000;
const browserLibrary = new BrowserLibrary();
let registry: ts.DocumentRegistry | undefined;
/** By compiler options, the last used last. */
const services = new Map<string, Service>();

afterOverflow(forgetServices);

export function openProject(files: Files, file: string, given: ProjectOptions = {}): Project {
  const { asConfigured, ambient = false, also = [] } = given;
  readExisting(files, file);
  const config = configFor(files, file);
  const options: ts.CompilerOptions = {
    ...config.options,
    allowJs: true,
    noEmit: true,
    skipLibCheck: true,
    noCheck: false,
  };
  const isStrict = hasStrictNulls(options);
  if (!asConfigured && !isStrict) options.strictNullChecks = true;
  if (ambient) options.types ??= ["*"];

  // Other packages import this one as it was last built, and an edit shows only in its source.
  const home = packageOf(files, file)?.folder;
  const unbuilt = also.some((other) => packageOf(files, other)?.folder !== home) ? home : undefined;
  const key = JSON.stringify([options, unbuilt]);
  const previous = services.get(key);
  const service =
    previous && !previous.isSpent(files)
      ? previous
      : new Service(files, options, path.dirname(config.file ?? file), unbuilt);
  const program = service.load(files, [file, ...also, ...(ambient ? ambientFiles(files, config) : [])]);
  // Only now, so that the registry keeps the parsed files that both use.
  if (previous !== service) previous?.dispose();
  services.delete(key);
  services.set(key, service);
  for (const [oldKey, old] of [...services].slice(0, -MAX_SERVICES)) {
    old.dispose();
    services.delete(oldKey);
  }

  const source = program.getSourceFile(file);
  if (!source) throw new Error(`The compiler did not load ${file}.`);
  return { files, program, checker: program.getTypeChecker(), source, isStrict, ambient, also };
}

/** A compiler that was stopped midway has files that it will never release, and types that it has half resolved. */
function forgetServices(): void {
  services.clear();
  registry = undefined;
}

/** Whether `node` is in JavaScript that nothing type-checks. */
export function isUnchecked({ program }: Project, node: ts.Node): boolean {
  const { fileName, text } = node.getSourceFile();
  return !isTyped(fileName) && !program.getCompilerOptions().checkJs && !text.includes("@ts-check");
}

const configured = new WeakMap<Project, Project>();

/** The errors in a file under the project's own options. */
export function errorsAsConfigured(project: Project, { fileName }: ts.SourceFile): readonly ts.Diagnostic[] {
  const { files, source, isStrict, ambient, also } = project;
  const own = isStrict
    ? project
    : (configured.get(project) ?? openProject(files, source.fileName, { asConfigured: true, ambient, also }));
  configured.set(project, own);
  const { program } = own;
  const file = program.getSourceFile(fileName);
  return file ? program.getSemanticDiagnostics(file) : [];
}

class Service {
  readonly #service: ts.LanguageService;
  readonly #missing = new Set<string>();
  #files: Files;
  #roots: string[] = [];

  /** Imports of the package in the folder `unbuilt` lead to its source. */
  constructor(files: Files, options: ts.CompilerOptions, folder: string, unbuilt: string | undefined) {
    this.#files = files;
    const read = (file: string): string | undefined => browserLibrary.shown(file, this.#files.read(file));
    const host: ts.LanguageServiceHost = {
      jsDocParsingMode: JS_DOC,
      getCompilationSettings: () => options,
      getScriptFileNames: () => this.#roots,
      // A text is its own version, so that nothing is kept of a file that no program holds.
      getScriptVersion: (file) => read(file) ?? "\0",
      getScriptSnapshot(file) {
        const text = read(file);
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
      getCurrentDirectory: () => folder,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      useCaseSensitiveFileNames: () => files.isCaseSensitive,
      getDirectories: (name) => this.#files.list(name).folders,
      realpath: (name) => this.#files.realPath(name),
      readFile: read,
      fileExists: (file) => {
        const exists = read(file) !== undefined;
        if (!exists) this.#missing.add(file);
        return exists;
      },
    };
    if (unbuilt !== undefined) {
      host.resolveModuleNameLiterals = (literals, file, reference, _, source) =>
        literals.map((literal) => {
          const mode = ts.getModeForUsageLocation(source, literal, options);
          const found = ts.resolveModuleName(literal.text, file, options, host, undefined, reference, mode);
          const built = found.resolvedModule?.resolvedFileName;
          const written = built?.startsWith(`${unbuilt}/`) ? sourceOfBuilt(this.#files, built) : undefined;
          return written ? { resolvedModule: { resolvedFileName: written, extension: path.extname(written) } } : found;
        });
    }
    registry ??= createRegistry(files.isCaseSensitive);
    this.#service = ts.createLanguageService(host, registry);
  }

  /** The service remembers that an import failed, even after the file has been created, and never forgets one. */
  isSpent(files: Files): boolean {
    return this.#missing.size > MAX_MISSING_FILES || [...this.#missing].some((file) => files.read(file) !== undefined);
  }

  load(files: Files, roots: string[]): ts.Program {
    this.#files = files;
    this.#roots = roots;
    try {
      const program = this.#service.getProgram();
      if (!program) throw new Error("The language service has no program.");
      return browserLibrary.loadFor(program) ? this.load(files, roots) : program;
    } catch (error) {
      forgetServices();
      throw error;
    }
  }

  dispose(): void {
    this.#service.dispose();
  }
}

/** The project's own files that `source` imports directly. */
export function importedFiles({ checker }: Project, source: ts.SourceFile): ts.SourceFile[] {
  return source.statements
    .filter(ts.isImportDeclaration)
    .flatMap(
      ({ moduleSpecifier }) =>
        checker.getSymbolAtLocation(moduleSpecifier)?.declarations?.filter(ts.isSourceFile) ?? [],
    )
    .filter(({ fileName }) => !isForeign(fileName));
}
