// Answers the jobs' questions from one program of the compiler.
import ts from "typescript";
import type { ConverterChoice } from "../../../fields/converters";
import type { Draft } from "../../../fields/draft";
import type { FieldFacts } from "../../../fields/facts";
import type { ClassPlan, FieldsPlan } from "../../../fields/plan";
import type { Refusal } from "../../../fields/refusals";
import { mentionsRelationTags } from "../../../fields/tags";
import type { Uses } from "../../../fields/uses";
import type { Files } from "../../../files/files";
import { packageOf } from "../../../files/packages";
import type { Revision } from "../../../files/revision";
import { mayKeepToDict, withOwnToDict, type Writing } from "../../../methods/writing";
import type { ClassModel, MethodName } from "../../../model/classes";
import { remembered } from "../../../model/memo";
import type { ClassReference } from "../../../model/types";
import type { ClassHead, ClassSelector, Codebase, Hold, StringifyFacts, Subclass, TypeReading } from "../../codebase";
import { ECMASCRIPT_WORDS } from "../words";
import { analyse, type Analysis } from "./analyse";
import { configFor } from "./config";
import { fieldsConstructorOf } from "./constructors";
import { converterFiles } from "./converter-files";
import { Converters, type SourceConverter } from "./converters";
import { ImportGraph } from "./cycles";
import {
  anchorOf,
  classesIn,
  classNameOf,
  type ClassNode,
  constructorOf,
  findClass,
  innerNameOf,
  isAbstract,
  methodNamed,
  syntaxErrorIn,
  typeParameterModels,
  typeParametersOf,
} from "./find";
import { foreignValueOf, hasOwnToJSON, ownMethodsOf } from "./held";
import { baseOf, isAmbient, lineageOf } from "./lineage";
import { assignmentIn } from "./methods/anatomy";
import { copiedByReader } from "./methods/copies";
import { presentMethods, type PresentMethods, withIndirectWrites } from "./methods/present";
import { readByToDict } from "./methods/reads";
import { writingOf } from "./methods/writing";
import { obstacleTo } from "./obstacles";
import { obstacleToImport, subclassesOf, usesOf } from "./package-searches";
import { plannedImports } from "./planned-imports";
import { importedFiles, openProject, type Project, type ProjectOptions } from "./service";
import { SubclassFiles } from "./subclass-files";
import { nameText, spanOf } from "./syntax";
import { typeKeyOf } from "./tags";
import { ClassTypes } from "./types/field-types";
import { Names } from "./types/names";
import { TypeReader } from "./types/reader";
import { Users } from "./users";

export type SourcePlan = ClassPlan<Analysis, PresentMethods>;

export class EcmaScriptCodebase implements Codebase {
  readonly words = ECMASCRIPT_WORDS;
  readonly writesThroughBase = true;
  readonly users: Users;
  readonly stringify: StringifyFacts = {
    hasOwnToJSON: (node: ClassNode) => hasOwnToJSON(this.project, node),
    isExtended: (node: ClassNode) => this.users.isExtended(node),
    isGivenKeys: (node: ClassNode) => this.users.isGivenKeys(node),
  };
  /** New methods use a value from another file. */
  mayAddCycle = false;
  readonly #heads = new Map<ClassNode, ClassHead>();
  readonly #analyses = new Map<ClassNode, Analysis>();
  readonly #presents = new Map<ClassNode, PresentMethods>();
  readonly #names = new Map<ts.SourceFile, Names>();
  readonly #imports = new Map<string, string[]>();
  readonly #plannedImports = new Map<ts.SourceFile, ts.SourceFile[]>();
  readonly #unloaded = new Set<string>();
  readonly #subclassFiles: SubclassFiles;
  readonly #importGraph: ImportGraph;
  readonly #converters: Converters;
  #hasRelationTags: boolean | undefined;

  constructor(
    readonly revision: Revision,
    readonly project: Project,
  ) {
    this.#converters = new Converters(project);
    this.users = new Users(revision.original, project.source.fileName);
    this.#subclassFiles = new SubclassFiles(revision);
    this.#importGraph = new ImportGraph(project, (source) =>
      remembered(this.#plannedImports, source, () =>
        plannedImports(
          project,
          source,
          (node) => this.factsOf(node),
          (base) =>
            this.filesExtending(base, source.fileName).flatMap((file) => project.program.getSourceFile(file) ?? []),
        ),
      ),
    );
  }

  widened(missesType: boolean): EcmaScriptCodebase | undefined {
    const { source, ambient, also } = this.project;
    const lacking = [...this.#unloaded].filter((file) => !also.includes(file));
    if (lacking.length === 0 && (ambient || !missesType)) return undefined;
    return openCodebase(this.revision, source.fileName, {
      ambient: ambient || missesType,
      also: [...also, ...lacking],
    });
  }

  sourceOf(file: string): ts.SourceFile {
    const source = this.project.program.getSourceFile(file);
    if (!source) throw new Error(`The compiler did not load ${file}.`);
    return source;
  }

  /** What the methods in a file call other classes, and the imports that takes. */
  namesIn(source: ts.SourceFile): Names {
    return remembered(this.#names, source, () => new Names(this.project, source));
  }

  classesIn(file: string): ClassNode[] {
    return classesIn(this.sourceOf(file));
  }

  derivedClassesIn(file: string): ClassNode[] {
    const source = this.project.program.getSourceFile(file);
    if (!source) this.#unloaded.add(file);
    return source ? classesIn(source).filter(baseOf) : [];
  }

  filesExtending(base: ClassNode, holder: string): string[] {
    return this.#subclassFiles.extending(this.headOf(base), holder);
  }

  obstacleToImport(node: ClassNode, holder: ClassNode): string | undefined {
    return obstacleToImport(this.project, this.#importGraph, node, holder);
  }

  findClass(file: string, selector: ClassSelector): ClassNode {
    return findClass(this.sourceOf(file), selector);
  }

  hasBrokenClass(file: string): boolean {
    return this.classesIn(file).some((node) => syntaxErrorIn(this.project.program, node));
  }

  importsOf(file: string): string[] {
    return remembered(this.#imports, file, () =>
      importedFiles(this.project, this.sourceOf(file)).map(({ fileName }) => fileName),
    );
  }

  subclassesOf(bases: readonly ClassNode[]): Subclass[] {
    const { source, ambient } = this.project;
    return subclassesOf(this.users, bases, (also) =>
      openWithoutConverters(this.revision, source.fileName, { ambient, also }),
    );
  }

  mayHaveRelationTags(): boolean {
    return (this.#hasRelationTags ??= this.project.program
      .getSourceFiles()
      .some(({ isDeclarationFile, text }) => !isDeclarationFile && mentionsRelationTags(text)));
  }

  convertersAround(node: ClassNode): SourceConverter[] {
    return this.#converters.around(node);
  }

  converterAt(node: ClassNode, name: string): SourceConverter | undefined {
    return this.#converters.at(node, name);
  }

  headOf(node: ClassNode): ClassHead {
    return remembered(this.#heads, node, () => {
      const lineage = baseOf(node) ? lineageOf(this.project.checker, node).classes : [node];
      return {
        name: classNameOf(node),
        selector: classNameOf(node),
        file: node.getSourceFile().fileName,
        mark: spanOf(anchorOf(node)),
        methodsMark: spanOf(methodNamed(node, "toDict")?.name ?? anchorOf(node)),
        lineage,
        typeKey: typeKeyOf(lineage),
        isAbstract: isAbstract(node),
        isGeneric: typeParametersOf(node).length > 0,
        isNamed: node.name !== undefined,
        hasSource: !isAmbient(node),
      };
    });
  }

  factsOf(node: ClassNode): Analysis {
    return remembered(this.#analyses, node, () => analyse(this.project, node));
  }

  typesOf(scope: ClassNode, { hold, peek, convertersOf }: TypeReading): ClassTypes {
    const { project } = this;
    const readerFor = (through: Hold, names: Names): TypeReader => {
      const site = { project, scope, names };
      return new TypeReader(
        site,
        (held, types) =>
          foreignValueOf(site, held) ??
          through(held, (id, hasOwnMethods) => ({
            name: names.of(lineageOf(project.checker, id as ClassNode).instance.symbol, "value", scope),
            arguments: id === held && !hasOwnMethods ? types : [],
          })),
      );
    };
    const source = scope.getSourceFile();
    return new ClassTypes(
      this.factsOf(scope),
      readerFor(hold, this.namesIn(source)),
      () => readerFor(peek, new Names(project, source)),
      (field) => convertersOf(field) as ConverterChoice<SourceConverter>,
    );
  }

  obstacleTo(node: ClassNode): Refusal | undefined {
    return obstacleTo(this.project, this.factsOf(node));
  }

  blindSpotsOf(): string[] {
    return [];
  }

  usesOf(fields: ReadonlyMap<ClassNode, readonly FieldFacts[]>): Map<FieldFacts, Uses> {
    return usesOf(this, fields);
  }

  membersOf(node: ClassNode): string[] {
    const constructor = constructorOf(node);
    const { fields } = this.factsOf(node);
    const onlyStores =
      !constructor?.body.statements.some((each) => !assignmentIn(each, "this")) &&
      fields.every(({ kind }) => kind !== "derived");
    const declared = node.members.filter((member) => member.name ?? ts.isClassStaticBlockDeclaration(member));
    return [
      ...declared.map(({ name }) => nameText(name) ?? name?.getText() ?? "static"),
      ...(onlyStores ? [] : ["constructor"]),
    ];
  }

  isPlainData(node: ClassNode): boolean {
    return fieldsConstructorOf(node) !== undefined;
  }

  presentOf(node: ClassNode): PresentMethods {
    return remembered(this.#presents, node, () => {
      const present = presentMethods(node, this.project);
      const full = present.reads.size > 0 ? withIndirectWrites(present, this.factsOf(node), this.project) : present;
      const writing = mayKeepToDict(present, isAbstract(node)) ? this.writingOf(node, "toDict") : undefined;
      return writing ? withOwnToDict(full, writing) : full;
    });
  }

  ownMethodsOf(node: ClassNode): ClassReference["methods"] {
    return ownMethodsOf(this.project, node);
  }

  writingOf(node: ClassNode, method: Writing["method"]): Writing | undefined {
    return methodNamed(node, method) && writingOf(this.project, this.factsOf(node), method);
  }

  copiedByReader(node: ClassNode, method: "fromDict" | "fromJSON"): FieldFacts[] {
    return isAmbient(node) ? [] : copiedByReader(this.factsOf(node), method);
  }

  readByToDict(node: ClassNode): { names: string[]; isAll: boolean } {
    return readByToDict(lineageOf(this.project.checker, node), methodNamed(node, "toDict"));
  }

  inherits(node: ClassNode, method: MethodName, isStatic: boolean): boolean {
    const base = baseOf(node);
    return !!base && !!this.project.checker.getTypeAtLocation(isStatic ? base.expression : base).getProperty(method);
  }

  modelOf(node: ClassNode, _: Draft, fields: FieldsPlan["model"]): ClassModel {
    return { ...fields, name: innerNameOf(node), typeParameters: typeParameterModels(node), inherited: [] };
  }
}

/** A converter must be in one program with the types that it converts, so it is loaded before any of them is read. */
export function openCodebase(revision: Revision, file: string, options?: ProjectOptions): EcmaScriptCodebase {
  const given = options?.also ?? [];
  const converters = [file, ...given].flatMap((each) => converterFiles(revision, each));
  return openWithoutConverters(revision, file, { ...options, also: [...new Set([...given, ...converters])] });
}

/** Spares the search of the package where no type is read. */
export function openWithoutConverters(revision: Revision, file: string, options?: ProjectOptions): EcmaScriptCodebase {
  return new EcmaScriptCodebase(revision, openProject(revision, file, options));
}

/** The files of one package and config share a program. A script does not, since its names would be global there. */
export function groupOf(files: Files, file: string): string {
  const isModule = /^(?:import|export)\b(?!\s*\()|\bmodule\.exports\b/m.test(files.read(file) ?? "");
  const { file: config, options } = configFor(files, file);
  return isModule ? JSON.stringify([packageOf(files, file)?.folder, config, options]) : file;
}
