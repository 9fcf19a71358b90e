// What the decorators of common libraries say about a field's place on the wire. They need not be installed.
import ts from "typescript";
import type { Hints } from "../../../fields/facts";
import { nameText, unwrap } from "./syntax";

/** The options of a decorator as text, by name. Its first argument is under "", if that is a string. */
type Options = Partial<Record<string, string>>;
type Rule = (options: Options) => Pick<Hints, "mayBeNull" | "mayBeUnset"> & {
  key?: string | undefined;
  excludes?: boolean;
  transforms?: boolean;
  givesText?: boolean;
  exposes?: boolean;
};

const CONDITIONS = ["groups", "since", "until", "toClassOnly", "toPlainOnly"];
const UNSET: Rule = () => ({ mayBeUnset: true });
const BLANK: Rule = () => ({ mayBeUnset: true, mayBeNull: true });
const column: Rule = (options) => ({
  mayBeNull: options["nullable"] === "true" || options["default"] === "null",
  // Until the row is saved, or if the query does not ask for it.
  mayBeUnset:
    options["nullable"] === "true" ||
    options["select"] === "false" ||
    options["persist"] === "false" ||
    ["default", "defaultRaw", "generated", "onCreate", "lazy"].some((name) => name in options),
});
const property: Rule = (options) => ({
  ...column(options),
  key: options["serializedName"],
  excludes: options["hidden"] === "true",
  transforms: "serializer" in options,
});
const relation: Rule = (options) => ({ ...property(options), mayBeUnset: true });
const named: Rule = (options) => ({
  key: options[""] ?? options["name"] ?? options["value"],
  mayBeUnset: options["required"] === "false" || options["optional"] === "true",
  transforms: Object.keys(options).some((name) => /serialize|convert/i.test(name)),
});
const all = (names: string, rule: Rule): Record<string, Rule> =>
  Object.fromEntries(names.split(" ").map((name) => [name, rule]));

const LIBRARIES: [packages: RegExp, rules: Partial<Record<string, Rule>>][] = [
  [
    /^(?:@nestjs\/)?class-transformer/,
    {
      Expose: (options) => ({
        key: options["name"],
        exposes: true,
        transforms: CONDITIONS.some((name) => name in options),
      }),
      Exclude: (options) => ({
        excludes: options["toClassOnly"] !== "true",
        transforms: options["toClassOnly"] === "true",
      }),
      Transform: () => ({ transforms: true }),
    },
  ],
  [
    /^typeorm/,
    {
      Column: (options) => ({
        ...column(options),
        givesText:
          /^(?:date|decimal|numeric|bigint)$/.test(options["type"] ?? options[""] ?? "") && !("transformer" in options),
      }),
      DeleteDateColumn: BLANK,
      ...all("PrimaryGeneratedColumn ObjectIdColumn CreateDateColumn UpdateDateColumn VersionColumn Generated", UNSET),
      ...all("OneToMany ManyToMany TreeChildren VirtualColumn", UNSET),
      ...all("ManyToOne OneToOne TreeParent RelationId", (options) => ({
        mayBeUnset: true,
        mayBeNull: options["nullable"] !== "false",
      })),
    },
  ],
  [
    /^@?mikro-orm/,
    {
      ...all("Property Enum Embedded", property),
      ...all("PrimaryKey ManyToOne OneToOne OneToMany ManyToMany Formula", relation),
    },
  ],
  [
    /^@nestjs\/mongoose|^@typegoose\//,
    all("Prop prop", (options) => ({
      mayBeUnset: !/^\[?true/.test(options["required"] ?? "") || column(options).mayBeUnset,
      mayBeNull: options["default"] === "null",
      transforms: "transform" in options,
    })),
  ],
  [/^(?:@nestjs\/)?class-validator/, { IsOptional: BLANK, ValidateIf: BLANK }],
  [
    /json|serializ|jackson/i,
    {
      ...all(
        "JsonProperty jsonProperty JsonName SerializedName jsonMember jsonArrayMember jsonSetMember jsonMapMember",
        named,
      ),
      ...all("JsonIgnore jsonIgnore", () => ({ excludes: true })),
    },
  ],
];

/** `accessors` are those that stand for the field. One that is exposed shows it, whatever the field's own decorators say. */
export function decoratorHints(declaration: ts.Declaration, accessors: readonly ts.AccessorDeclaration[] = []): Hints {
  const shown = accessors.find(isExposed);
  const own = shown
    ? [...rulesOn(shown), ...rulesOn(declaration).filter(({ excludes }) => !excludes)]
    : rulesOn(declaration);
  // `@Exclude()` on a class keeps out all that is not exposed.
  const owner = ts.findAncestor(declaration, ts.isClassLike);
  const inherited = owner && !own.some(({ exposes }) => exposes) ? rulesOn(owner) : [];
  return {
    wireKey: own.find(({ key }) => key !== undefined)?.key ?? nameText(shown?.name),
    mayBeNull: own.some(({ mayBeNull }) => mayBeNull),
    mayBeUnset: own.some(({ mayBeUnset }) => mayBeUnset),
    excludedBy: [...own, ...inherited].find(({ excludes }) => excludes)?.name,
    transformedBy: own.find(({ transforms }) => transforms)?.name,
    textBy: own.find(({ givesText }) => givesText)?.name,
  };
}

export function isExposed(node: ts.Node): boolean {
  return rulesOn(node).some(({ exposes }) => exposes);
}

function rulesOn(node: ts.Node): (ReturnType<Rule> & { name: string })[] {
  return ((ts.canHaveDecorators(node) && ts.getDecorators(node)) || []).flatMap(({ expression }) => {
    const { name, from } = importBehind(ts.isCallExpression(expression) ? expression.expression : expression);
    // A project's own module may pass a library's decorators on.
    const isOwn = from === undefined || /^(?:[.~#]|@\/|src\/)/.test(from);
    const [, rules] =
      LIBRARIES.find(([packages, known]) => Object.hasOwn(known, name) && (isOwn || packages.test(from))) ?? [];
    const rule = rules?.[name];
    return rule ? [{ ...rule(ts.isCallExpression(expression) ? optionsOf(expression) : {}), name: `@${name}` }] : [];
  });
}

/** The exported name and the module of `Column` or `orm.Column`. */
function importBehind(callee: ts.Expression): { name: string; from: string | undefined } {
  const [local = "", ...members] = callee.getText().split(".");
  for (const { importClause, moduleSpecifier } of callee.getSourceFile().statements.filter(ts.isImportDeclaration)) {
    const bindings = importClause?.namedBindings;
    const element =
      bindings && ts.isNamedImports(bindings) ? bindings.elements.find(({ name }) => name.text === local) : undefined;
    if (element ?? (bindings && ts.isNamespaceImport(bindings) && bindings.name.text === local)) {
      return { name: members.at(-1) ?? element?.propertyName?.text ?? local, from: nameText(moduleSpecifier) };
    }
  }
  return { name: members.at(-1) ?? local, from: undefined };
}

function optionsOf({ arguments: given }: ts.CallExpression): Options {
  const textOf = (node: ts.Expression): string => (ts.isStringLiteralLike(node) ? node.text : node.getText());
  const properties = given
    .map(unwrap)
    .filter(ts.isObjectLiteralExpression)
    .flatMap((object) => [...object.properties]);
  const entries = properties.flatMap((entry): [string, string][] => {
    const [name = "", value] = [nameText(entry.name), ts.isPropertyAssignment(entry) ? entry.initializer : undefined];
    // A key that is not written out is not known.
    const isUnknownKey = /^(?:name|value|serializedName)$/.test(name) && !(value && ts.isStringLiteralLike(value));
    return isUnknownKey || name === "" ? [] : [[name, value ? textOf(value) : ""]];
  });
  return { ...(given[0] && ts.isStringLiteralLike(given[0]) && { "": given[0].text }), ...Object.fromEntries(entries) };
}
