// The classes with fromDict and toDict that a file declares or imports, which a paste into it can use.
import ts from "typescript";
import type { Revision } from "../../../files/revision";
import { mentionsMethods } from "../../../model/classes";
import type { TextEdit } from "../../../model/text-edit";
import type { ClassInScope } from "../../language";
import type { Dialect } from "../print/dialect";
import { classInSource } from "../read/built-classes";
import { EcmaScriptCodebase, openCodebase } from "../read/codebase";
import { memberNamed } from "../read/find";
import { declaredSymbol } from "../read/lineage";
import { resolveModule, sourceOfBuilt } from "../read/modules";
import { topLevelNames } from "../read/scope";
import { isForeign } from "../read/source-files";
import { type Import, importsOf } from "./imports";
import { importEdits } from "./methods/needed-imports";

export class ReusableClasses {
  #code: EcmaScriptCodebase | undefined;

  constructor(
    private readonly revision: Revision,
    private readonly tree: ts.SourceFile,
  ) {}

  find(): ClassInScope[] {
    if (!mayHaveClasses(this.revision, this.tree)) return [];
    const code = (this.#code = openCodebase(this.revision, this.tree.fileName));
    const { checker, source } = code.project;
    return [...topLevelNames(source).keys()].flatMap((name) => {
      const local = checker.resolveName(name, source.endOfFileToken, ts.SymbolFlags.All, true);
      const symbol = local && declaredSymbol(checker, local);
      const declared = symbol?.declarations?.find(ts.isClassDeclaration);
      const written = declared && memberNamed(declared, "fromDict", true) && classInSource(code.project, declared);
      if (!symbol || !written) return [];
      return {
        code: written.project === code.project ? code : new EcmaScriptCodebase(this.revision, written.project),
        id: written.node,
        name: code.namesIn(source).of(symbol, "value", source.endOfFileToken),
        isLate: false,
      };
    });
  }

  /** Turns the type imports of those classes that `dialect` has printed into value imports. */
  importsFor(dialect: Dialect): TextEdit[] {
    if (!this.#code) return [];
    const { source } = this.#code.project;
    return importEdits(this.revision, source, this.#code.namesIn(source).neededBy(dialect.mentioned), dialect);
  }
}

/** Spares most pastes the checker. */
function mayHaveClasses(revision: Revision, tree: ts.SourceFile): boolean {
  const mayExportOne = ({ specifier }: Import): boolean => {
    const found = resolveModule(revision, tree.fileName, specifier);
    const file = found !== undefined && isForeign(found) ? sourceOfBuilt(revision, found) : found;
    const text = file === undefined ? "" : (revision.read(file) ?? "");
    return mentionsMethods(text) || /^export [*{]/m.test(text);
  };
  return mentionsMethods(tree.text) || importsOf(tree).some(mayExportOne);
}
