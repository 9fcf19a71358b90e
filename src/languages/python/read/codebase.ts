// Answers the jobs' questions from the syntax trees of a project.
import { type ConverterChoice, NO_CONVERTERS } from "../../../fields/converters";
import type { Draft } from "../../../fields/draft";
import type { FieldFacts } from "../../../fields/facts";
import type { ClassPlan, FieldsPlan } from "../../../fields/plan";
import { Refusal } from "../../../fields/refusals";
import type { Uses } from "../../../fields/uses";
import { isTestFile } from "../../../files/packages";
import type { Revision } from "../../../files/revision";
import { isKeptInStep } from "../../../methods/present";
import { mayKeepToDict, withOwnToDict, type Writing } from "../../../methods/writing";
import type { ClassModel, MethodName } from "../../../model/classes";
import { remembered } from "../../../model/memo";
import type { ClassReference } from "../../../model/types";
import { byJsonKind } from "../../../model/unions";
import type { ClassHead, ClassSelector, Codebase, Hold, Subclass, TypeReading } from "../../codebase";
import type { HeritageIndex } from "../../heritage";
import { PYTHON_WORDS } from "../words";
import { analyse, type Analysis } from "./analyse";
import { withKeywords } from "./arguments";
import { typeKeyOf } from "./attributes";
import { bindingsOf } from "./bindings";
import { classesIn, definitionsOf, findClass, isAbstract, lineageOf, methodNamed, qualifiedNameOf } from "./classes";
import { Converters, type SourceConverter } from "./converters";
import { dictLibraryOf } from "./dict-libraries";
import { hasBrokenClass } from "./errors";
import { copiedByReader } from "./methods/copies";
import { presentMethods, type PresentMethods } from "./methods/present";
import { readByToDict } from "./methods/reads";
import { writingOf } from "./methods/writing";
import { blindSpotsOf, obstacleTo } from "./obstacles";
import { ownFiles, Project } from "./project";
import { type Spelling, spellingOf } from "./spelling";
import { heritageUnder, packageFolderOf, subclassesOf, takesArgumentsOf } from "./subclasses";
import { nameOf, type Node, type Tree } from "./syntax";
import { ClassTypes } from "./types/field-types";
import { Names } from "./types/names";
import { TypeReader } from "./types/reader";
import { UNKNOWN } from "./types/standard";
import { typeVariablesOf } from "./types/variables";
import { usesIn } from "./uses";

export type SourcePlan = ClassPlan<Analysis, PresentMethods, ClassTypes>;

/** For a question that only asks what kind of JSON a field holds. */
const asObject: Hold = () => ({ kind: "object", members: [] });

export class PythonCodebase implements Codebase {
  readonly words = PYTHON_WORDS;
  readonly writesThroughBase = false;
  readonly unknownKeysField = "unknown_keys";
  readonly project: Project;
  readonly #converters: Converters;
  readonly #heads = new Map<Node, ClassHead>();
  readonly #analyses = new Map<Node, Analysis>();
  readonly #presents = new Map<Node, PresentMethods>();
  readonly #spellings = new Map<Tree, Spelling>();
  readonly #imports = new Map<string, string[]>();

  readonly #heritages = new Map<string, HeritageIndex>();

  constructor(readonly revision: Revision) {
    this.project = new Project(revision);
    this.#converters = new Converters(this.project);
  }

  spellingOf(tree: Tree): Spelling {
    return remembered(this.#spellings, tree, () => spellingOf(this.project, tree));
  }

  classesIn(file: string): Node[] {
    return classesIn(this.project.tree(file));
  }

  derivedClassesIn(file: string): Node[] {
    return this.classesIn(file).filter((node) => node.get("superclasses") && !node.within("function_definition"));
  }

  findClass(file: string, selector: ClassSelector): Node {
    return findClass(this.project.tree(file), selector);
  }

  hasBrokenClass(file: string): boolean {
    return hasBrokenClass(this.project.tree(file));
  }

  importsOf(file: string): string[] {
    return remembered(this.#imports, file, () => {
      const { project } = this;
      const tree = project.tree(file);
      const imports = [...bindingsOf(tree.root).values()]
        .flat()
        .filter(({ kind, name }) => kind === "import" && name !== "*");
      const meanings = [
        ...imports.flatMap((binding) => project.meaningOf(binding) ?? []),
        ...project.starredModules(tree),
      ];
      const files = meanings.flatMap((each) =>
        each.kind === "module" ? each.file : each.kind === "external" ? [] : each.node.tree.file,
      );
      return [...new Set(files)];
    });
  }

  filesExtending(base: Node, holder: string): string[] {
    const root = packageFolderOf(this.project, holder);
    const index = remembered(this.#heritages, root, () => heritageUnder(this.project, root, holder));
    return index.filesExtending(this.headOf(base), holder).map((file) => this.revision.realPath(file));
  }

  failsToConstruct(subclass: Node, base: Node, fields: readonly string[]): boolean {
    return !takesArgumentsOf(this.factsOf(subclass), this.factsOf(base), fields);
  }

  subclassesOf(bases: readonly Node[]): Subclass[] {
    return subclassesOf(this.project, bases).map((node) => ({
      ...this.headOf(node),
      bases: lineageOf(this.project, node).classes.slice(1).map(nameOf),
      hasGeneratedMethods: isKeptInStep(this.presentOf(node), this.headOf(node).isAbstract),
    }));
  }

  /** Modules are read only as they are reached, so nothing says beforehand that none has a tag. */
  mayHaveRelationTags(): boolean {
    return true;
  }

  convertersAround(node: Node): SourceConverter[] {
    return this.#converters.around(node);
  }

  converterAt(node: Node, name: string): SourceConverter | undefined {
    return this.#converters.at(node, name);
  }

  headOf(node: Node): ClassHead {
    return remembered(this.#heads, node, () => {
      const lineage = lineageOf(this.project, node);
      return {
        name: nameOf(node),
        selector: qualifiedNameOf(node),
        file: node.tree.file,
        mark: (node.get("name") ?? node).span,
        methodsMark: ((methodNamed(node, "to_dict") ?? node).get("name") ?? node).span,
        lineage: lineage.classes,
        typeKey: typeKeyOf(lineage.classes),
        isAbstract: isAbstract(lineage),
        isGeneric: typeVariablesOf(this.project, node).length > 0,
        isNamed: true,
        hasSource: true,
      };
    });
  }

  factsOf(node: Node): Analysis {
    return remembered(this.#analyses, node, () => analyse(this.project, node));
  }

  typesOf(scope: Node, { hold, peek, isPasted, convertersOf }: TypeReading): ClassTypes {
    const readerFor = (through: Hold): TypeReader => {
      const names = new Names(this.project, scope);
      return new TypeReader(this.project, names, (held, given, written) =>
        through(held, (id, hasOwnMethods) => {
          const variables = hasOwnMethods ? [] : typeVariablesOf(this.project, id as Node);
          return {
            name: names.ofClass(id as Node, id === held ? written : undefined, variables.length > 0),
            arguments: variables.map((_, index) => given[index] ?? UNKNOWN),
          };
        }),
      );
    };
    return new ClassTypes(
      this.factsOf(scope),
      this.presentOf(scope),
      readerFor(hold),
      () => readerFor(peek),
      isPasted,
      (field) => convertersOf(field) as ConverterChoice<SourceConverter>,
    );
  }

  obstacleTo(node: Node): Refusal | undefined {
    const analysis = this.factsOf(node);
    const isOurs = analysis.lineage.classes.some((level) => this.presentOf(level).origin === "generated");
    const library = isOurs ? undefined : dictLibraryOf(this.project, analysis.lineage);
    return library
      ? new Refusal(
          analysis,
          `new methods would hide those that ${library} gives it`,
          "Use its own from_dict and to_dict.",
        )
      : obstacleTo(this.project, analysis);
  }

  blindSpotsOf(node: Node): string[] {
    return blindSpotsOf(this.project, this.factsOf(node));
  }

  usesOf(fields: ReadonlyMap<Node, readonly FieldFacts[]>): Map<FieldFacts, Uses> {
    const { project } = this;
    const [start = ""] = [...fields.keys()].map(({ tree }) => tree.file);
    const files = ownFiles(project, start)
      .filter((file) => file.endsWith(".py") && !isTestFile(file, start))
      .map((file) => project.files.realPath(file));
    return new Map(
      [...fields].flatMap(([node, some]) => {
        const analysis = this.factsOf(node);
        return usesIn(
          project,
          analysis,
          analysis.fields.filter((field) => some.includes(field)),
          files,
        );
      }),
    );
  }

  membersOf(node: Node): string[] {
    return [...bindingsOf(node).keys()].filter((name) => name !== "_");
  }

  isPlainData(): boolean {
    return false;
  }

  presentOf(node: Node): PresentMethods {
    return remembered(this.#presents, node, () => {
      const present = presentMethods(node, this.spellingOf(node.tree), {
        parameters: () => this.factsOf(node).parameters,
        jsonKindsOf: (name) => {
          const field = this.factsOf(node).fields.find((each) => each.name === name);
          const types = this.typesOf(node, {
            hold: asObject,
            peek: asObject,
            isPasted: () => false,
            convertersOf: () => NO_CONVERTERS,
          });
          const type = field && types.peek(field, "assigned")?.type;
          return type
            ? [...byJsonKind(type).keys()].flatMap((kind) => (kind === "list" ? "object" : (kind ?? [])))
            : [];
        },
      });
      const writing = mayKeepToDict(present, this.headOf(node).isAbstract) ? this.writingOf(node, "toDict") : undefined;
      return writing ? withOwnToDict(present, writing) : present;
    });
  }

  /** A class method makes an instance of the subclass that it is called on, so an inherited pair serves too. */
  ownMethodsOf(node: Node): ClassReference["methods"] {
    const lineage = lineageOf(this.project, node);
    const { classes } = lineage;
    const origin = classes.map((level) => this.presentOf(level).origin).find((each) => each !== "none");
    const hasBoth = ["from_dict", "to_dict"].every((method) => definitionsOf(classes, method).length > 0);
    const library = origin === "generated" ? undefined : dictLibraryOf(this.project, lineage);
    const pair = { read: "fromDict", write: "toDict", typed: false } as const;
    // By default it leaves dates, enums and the like in the dict as they are.
    const needsFlag = library === "dataclasses-json" && definitionsOf(classes, "to_dict").length === 0;
    if (needsFlag) return { ...pair, writeArguments: "encode_json=True" };
    return library || (origin === "handwritten" && hasBoth) ? pair : undefined;
  }

  writingOf(node: Node, method: Writing["method"]): Writing | undefined {
    return method === "toDict" ? writingOf(this.factsOf(node)) : undefined;
  }

  copiedByReader(node: Node): FieldFacts[] {
    return copiedByReader(this.factsOf(node));
  }

  readByToDict(node: Node): { names: string[]; isAll: boolean } {
    return readByToDict(methodNamed(node, "to_dict"), this.factsOf(node).fields);
  }

  inherits(node: Node, method: MethodName): boolean {
    return (
      method !== "toJSON" && definitionsOf(this.factsOf(node).lineage.classes.slice(1), PYTHON_WORDS[method]).length > 0
    );
  }

  modelOf(node: Node, draft: Draft, fields: FieldsPlan["model"]): ClassModel {
    const analysis = this.factsOf(node);
    for (const facts of analysis.fields) {
      const field = draft.fields.get(facts);
      if (field?.optional && facts.isPartial) field.mayBeUnset = true;
      const isTag = field?.type.kind === "literal" && field.type.values.length === 1 && field.role === "argument";
      if (isTag && facts.value?.kind === "held" && facts.value.defaulted) field.role = "tag";
    }
    return {
      ...fields,
      construction: withKeywords(analysis, fields.construction),
      name: qualifiedNameOf(node),
      typeParameters: typeVariablesOf(this.project, node).map((name) => ({ name })),
      inherited: [],
    };
  }
}
