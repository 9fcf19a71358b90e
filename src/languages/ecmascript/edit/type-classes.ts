// Declares the classes for a type, in its place or beside it. They get their methods afterwards.
import ts from "typescript";
import { withLineEnds } from "../../../files/lines";
import type { Revision } from "../../../files/revision";
import { cannotConvert } from "../../../model/errors";
import { insertion, type TextEdit } from "../../../model/text-edit";
import type { Type } from "../../../model/types";
import { capitalised, firstFree, isIdentifier, joinWords, spelledWords } from "../../../model/words";
import { isUnavailable } from "../../../samples/model";
import type { DeclaredType } from "../../language";
import { type Code, render, spaced } from "../../layout";
import { printCompanion } from "../print/companions";
import { printAlias } from "../print/declarations";
import { Dialect } from "../print/dialect";
import { angled, commentLines, printTypeClass, selfType, type TypeClass } from "../print/type-classes";
import { classDeclaring } from "../read/lineage";
import type { Project } from "../read/service";
import { isTypeDeclaration, type TypeDeclaration } from "../read/shapes/declarations";
import { commentTexts, propertiesOf, type Variant, variantsOf } from "../read/shapes/shapes";
import { codeOf, type Site } from "../read/shapes/spelling";
import { findAll, hasModifier, spanOf } from "../read/syntax";
import { Names } from "../read/types/names";
import { namingSymbol } from "../read/types/type-code";
import { surroundingsOf } from "./declare";
import { dialectFor, supplyHelpers } from "./helpers";
import { endWithComment } from "./imports";
import { importEdits } from "./methods/needed-imports";

export class TypeClasses {
  readonly #site: Site;
  readonly #dialect: Dialect;
  readonly #edits: TextEdit[] = [];
  readonly #declared: DeclaredType;
  readonly #isUnavailable: (name: string) => boolean;
  readonly #modifiers: string;

  constructor(
    private readonly revision: Revision,
    project: Project,
    private readonly node: TypeDeclaration,
    private readonly isBeside: boolean,
  ) {
    const { source, checker, program } = project;
    this.#site = { project, scope: node, names: new Names(project, source), mentioned: new Set() };
    const plain = dialectFor(source, revision);
    const surroundings = surroundingsOf(revision, source, plain);
    this.#isUnavailable = (name) =>
      isUnavailable(name, surroundings) || checker.resolveName(name, node, ts.SymbolFlags.All, true) !== undefined;
    // Nothing uses a class beside the type yet, which noUnusedLocals forgives only in an export.
    const mustExport = isBeside && ts.isExternalModule(source) && program.getCompilerOptions().noUnusedLocals === true;
    const isExported = mustExport || hasModifier(node, ts.SyntaxKind.ExportKeyword);
    this.#modifiers = isExported ? "export " : "";
    this.#dialect = new Dialect({ ...plain.target, style: { ...plain.style, module: isExported ? "esm" : "script" } });
    const root = isBeside ? firstFree(`${node.name.text}Class`, this.#isUnavailable) : node.name.text;
    this.#declared = { root, classes: [], keys: new Map(), warnings: [] };
  }

  declare(helpersModule: string | undefined): DeclaredType {
    const { revision, node } = this;
    const { project, names, mentioned } = this.#site;
    const { source, checker } = project;
    const type = checker.getTypeAtLocation(node.name);
    if (type.isUnion()) this.#declareUnion(type);
    else this.#put(node, [this.#print(this.#classOf(node, this.#declared.root))]);
    const imports = importEdits(revision, source, names.neededBy(mentioned), this.#dialect);
    revision.edit(source.fileName, [...imports, ...this.#edits]);
    supplyHelpers(source, this.#dialect, revision, helpersModule);
    return this.#declared;
  }

  /** The class for a whole declaration. In its place, it goes on implementing what the type was built from. */
  #classOf(node: TypeDeclaration, name: string): TypeClass {
    const typeParameters = parametersOf(node);
    const isDefault = !this.isBeside && hasModifier(node, ts.SyntaxKind.DefaultKeyword);
    const own = hasModifier(node, ts.SyntaxKind.ExportKeyword) ? `export ${isDefault ? "default " : ""}` : "";
    return {
      name,
      modifiers: this.isBeside ? this.#modifiers : own,
      typeParameters,
      implemented: this.isBeside ? [selfType({ name: node.name.text, typeParameters })] : basesOf(node),
      fields: propertiesOf(this.#site, this.#site.project.checker.getTypeAtLocation(node.name)),
    };
  }

  #declareUnion(union: ts.UnionType): void {
    const [dialect, { root }] = [this.#dialect, this.#declared];
    const { tag, variants } = variantsOf(this.#site, union);
    const paragraphs: Code[][] = [];
    const members = variants.map((variant): Type => {
      const name = this.#declareVariant(variant, tag, paragraphs);
      const type: Type = { kind: "literal", values: variant.values.map((value) => ({ value })) };
      return {
        kind: "class",
        target: { name, fields: [{ name: tag, key: tag, type, optional: false }] },
        arguments: [],
      };
    });
    const type: Type = { kind: "union", members };
    const parameters = angled(parametersOf(this.node).map(({ code }) => code));
    const alias = printAlias({ name: root + parameters, type }, dialect);
    if (parameters !== "") {
      this.#declared.warnings.push(`${root} is generic, so it has no fromDict of its own. Call that of a variant.`);
    }
    const companion =
      parameters === "" ? [printCompanion({ name: root, type, conversion: "companion" }, "strict", dialect)] : [];
    this.#put(this.node, [alias, ...companion, ...paragraphs]);
  }

  /** Gives how the union names the variant's class. */
  #declareVariant({ type, values }: Variant, tag: string, paragraphs: Code[][]): string {
    const [site, dialect, { node, isBeside }] = [this.#site, this.#dialect, this];
    const { project } = site;
    const existing = classDeclaring(type);
    if (existing?.name && existing.getSourceFile() === project.source) {
      this.#declared.classes.push(existing.name.text);
      return codeOf(site, type);
    }
    if (existing) {
      const problem = `its member ${project.checker.typeToString(type)} is a class of another file`;
      throw cannotConvert(node.name.text, problem, "Convert the other members one by one.");
    }
    const tagged = (model: TypeClass): TypeClass => {
      const [value, other] = values;
      const literal = typeof value === "string" && other === undefined ? dialect.quote(value) : undefined;
      // Any other tag stays an argument: a constant is in the dict only if it is text, and an enum may be a type here.
      const fields = model.fields.map((field) =>
        field.name === tag && literal !== undefined && /^["']/.test(field.code)
          ? { ...field, code: literal, isTag: true }
          : field,
      );
      return { ...model, fields };
    };
    const symbol = namingSymbol(project, type);
    const [own, second] = symbol?.declarations ?? [];
    if (!isBeside && own && !second && isTypeDeclaration(own) && own.parent === project.source && !own.typeParameters) {
      this.#put(own, [this.#print(tagged(this.#classOf(own, own.name.text)))]);
      return own.name.text;
    }

    const wish = symbol ? `${symbol.name}Class` : variantName(node.name.text, tag, values[0]);
    const name = firstFree(
      wish,
      (each) => this.#isUnavailable(each) || [this.#declared.root, ...this.#declared.classes].includes(each),
    );
    const fields = propertiesOf(site, type);
    const all = parametersOf(node);
    const choice = `{ ${dialect.memberName(tag)}: ${fields.find((field) => field.name === tag)?.code ?? ""} }`;
    const extracted = `${dialect.global("Extract")}<${node.name.text}, ${choice}>`;
    const implemented = symbol ? [codeOf(site, type)] : isBeside && all.length === 0 ? [extracted] : [];
    const typeParameters = usedAmong(all, [...implemented, ...fields.map(({ code }) => code)]);
    paragraphs.push(this.#print(tagged({ name, modifiers: this.#modifiers, typeParameters, implemented, fields })));
    return selfType({ name, typeParameters });
  }

  #print(model: TypeClass): Code[] {
    const { exactOptionalPropertyTypes = false } = this.#site.project.program.getCompilerOptions();
    this.#declared.classes.push(model.name);
    for (const { name } of model.fields) this.#declared.keys.set(`${model.name}.${name}`, name);
    return [printTypeClass(model, this.#dialect, exactOptionalPropertyTypes)];
  }

  /** The comments above a declaration stay where they are, and a class beside it repeats the doc comment. */
  #put(node: TypeDeclaration, [first = [], ...rest]: Code[][]): void {
    const { indent, lineEnd, lineWidth } = this.#dialect.style;
    const docs = commentTexts(node).filter((comment) => this.isBeside && comment.startsWith("/**"));
    const code = render(spaced([[...docs.slice(-1).flatMap(commentLines), ...first], ...rest]), indent, "", lineWidth);
    const text = withLineEnds(this.isBeside ? `\n\n${code}` : code, lineEnd);
    this.#edits.push(this.isBeside ? insertion(endWithComment(node), text) : { ...spanOf(node), text });
  }
}

/** `CircleShape` for the tag "circle", `NotOkResult` for `ok: false`, and `Version2File` for `version: 2`. */
function variantName(union: string, tag: string, value: Variant["values"][number] | undefined): string {
  const words =
    typeof value === "string" ? value : typeof value === "number" ? `${tag} ${value}` : value ? tag : `not ${tag}`;
  const stem = joinWords(spelledWords(words), "PascalCase");
  return isIdentifier(stem) ? stem + capitalised(union) : `${union}Variant`;
}

function parametersOf({ typeParameters }: TypeDeclaration): TypeClass["typeParameters"] {
  return typeParameters?.map((parameter) => ({ name: parameter.name.text, code: parameter.getText() })) ?? [];
}

/** A parameter can be needed by the constraint of a later one, too. */
function usedAmong(all: TypeClass["typeParameters"], codes: string[]): TypeClass["typeParameters"] {
  const words = (code: string): string[] =>
    findAll(
      ts.createSourceFile("type.ts", `class C<${code}> {}`, ts.ScriptTarget.Latest, true),
      ts.isTypeReferenceNode,
    ).map(({ typeName }) => typeName.getText());
  const used = new Set(codes.flatMap((code) => words(`_ = ${code}`)));
  for (const { name, code } of all.toReversed()) if (used.has(name)) for (const word of words(code)) used.add(word);
  return all.filter(({ name }) => used.has(name));
}

function basesOf(node: TypeDeclaration): string[] {
  if (ts.isInterfaceDeclaration(node)) return node.heritageClauses?.[0]?.types.map((base) => base.getText()) ?? [];
  const parts = ts.isIntersectionTypeNode(node.type) ? [...node.type.types] : [node.type];
  return parts.filter(ts.isTypeReferenceNode).map((part) => part.getText());
}
