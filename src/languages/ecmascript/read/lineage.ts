import ts from "typescript";
import { type ClassNode, constructorOf } from "./find";
import { hasModifier } from "./syntax";

export interface Lineage {
  instance: ts.Type;
  /** The class and those that it extends, mixins included, as far as their source is there. */
  classes: ClassNode[];
  /** The base above those, whose constructor cannot be read: it is built in, only declared, or not resolved. */
  opaque: { name: string; type: ts.Type } | undefined;
}

export function staticTypeOf(checker: ts.TypeChecker, node: ClassNode): ts.Type {
  const type = checker.getTypeAtLocation(node);
  const symbol = type.getSymbol();
  return symbol ? checker.getTypeOfSymbol(symbol) : type;
}

export function lineageOf(checker: ts.TypeChecker, node: ClassNode): Lineage {
  const type = checker.getTypeAtLocation(node);
  const symbol = type.getSymbol();
  const instance = symbol ? checker.getDeclaredTypeOfSymbol(symbol) : type;
  const classes = [node];
  for (let base = baseOf(node); base;) {
    const baseType = checker.getTypeAtLocation(base);
    // `extends Mixin(Base)` has the type `(the mixin's class) & Base`.
    for (const part of baseType.isIntersection() ? baseType.types : [baseType]) {
      const declaration = classDeclaring(part);
      if (!declaration || isAmbient(declaration) || classes.includes(declaration)) {
        return { instance, classes, opaque: { name: part.getSymbol()?.name ?? base.expression.getText(), type: part } };
      }
      classes.push(declaration);
    }
    base = baseOf(classes.at(-1) ?? node);
  }
  return { instance, classes, opaque: undefined };
}

export function baseOf(node: ClassNode): ts.ExpressionWithTypeArguments | undefined {
  return node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
}

export function classDeclaring(type: ts.Type): ClassNode | undefined {
  return type.getSymbol()?.declarations?.find(ts.isClassLike);
}

export function isAmbient(node: ts.Node): boolean {
  return (
    node.getSourceFile().isDeclarationFile ||
    !!ts.findAncestor(node, (at) => hasModifier(at, ts.SyntaxKind.DeclareKeyword))
  );
}

/** The constructor whose parameters `new` takes. A mixin's `(...args)` only passes them on. */
export function effectiveConstructor({ classes }: Lineage): ts.ConstructorDeclaration | undefined {
  const constructors = classes.flatMap((node) => constructorOf(node) ?? []);
  const passesOn = ({ parameters: [first], body }: ts.ConstructorDeclaration): boolean =>
    first?.dotDotDotToken !== undefined && (body?.getText().includes(`super(...${first.name.getText()})`) ?? false);
  return constructors.find((constructor) => !passesOn(constructor));
}

/** Whether `symbol` belongs to the standard library or the DOM. */
export function isBuiltIn(program: ts.Program, symbol: ts.Symbol | undefined): boolean {
  return (
    symbol?.declarations?.some((declaration) => program.isSourceFileDefaultLibrary(declaration.getSourceFile())) ??
    false
  );
}

/** The symbol of the declaration that a name in scope stands for, through imports and exports. */
export function declaredSymbol(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias
    ? checker.getAliasedSymbol(symbol)
    : checker.getExportSymbolOfSymbol(symbol);
}
