// What the body of a Django or SQLAlchemy model declares. Peewee and Tortoise name their fields as Django does.
import type { Site } from "./attributes";
import { basesOf, headOf, type Lineage, typeArgumentsOf } from "./classes";
import type { Project } from "./project";
import { argumentsOf, keywordIn, literalOf, type Node, unwrap } from "./syntax";

export interface Column {
  /** The attribute that holds its value: `author_id` for Django's foreign key `author`. */
  attribute: string;
  /** The call that declares it. `Mapped[int]` needs none. */
  call: Node | undefined;
  /** Its annotation, unless that only names the library's field. */
  annotation: Node | undefined;
  isNullable: boolean;
  isPrimaryKey: boolean;
  /** It is None until the row is saved. */
  isFilledOnSave: boolean;
}

const DJANGO_LIKE = /^(?:django\.(?:db|contrib\.(?:postgres|gis\.db))|peewee|tortoise)\./;
const MODEL = /^django\.(?:db\.models\.(?:base\.)?Model|contrib\.auth\.\w+\.Abstract\w*User)$/;
const EMPTY_BASE =
  /^django\.db\.models\.(?:base\.)?Model$|^sqlalchemy\.(?:.*\.)?(?:DeclarativeBase|declarative_base|Model|AsyncAttrs|MappedAsDataclass)$/;
const FOREIGN_KEY = /\b(?:ForeignKey|ForeignKeyField|OneToOneField)$/;
const RELATION =
  /^sqlalchemy\.(?:.*\.)?relationship$|^(?:django|peewee|tortoise)\..*\b(?:ManyToManyField|GenericRelation|GenericForeignKey)$/;

/** The full name of what a node calls or names. Flask's `db.Column` is SQLAlchemy's. */
export function libraryName(project: Project, node: Node | undefined): string {
  const head = node && headOf(unwrap(node));
  const meaning = project.resolve(head);
  if (meaning?.kind === "external") return meaning.name;
  if (meaning?.kind === "value") return project.externalName(headOf(meaning.node)) ?? "";
  const owner = project.resolve(head?.get("object"));
  const isFlask = owner?.kind === "value" && project.externalName(headOf(owner.node)) === "flask_sqlalchemy.SQLAlchemy";
  return isFlask ? `sqlalchemy.${head?.get("attribute")?.text ?? ""}` : "";
}

export function isForeignKey(project: Project, call: Node | undefined): boolean {
  const name = libraryName(project, call);
  return DJANGO_LIKE.test(name) && FOREIGN_KEY.test(name);
}

/** The call that makes a site a relation, which loads rows as it is read. Those often lead back to their holder. */
export function relationAt(project: Project, { value, method }: Site): string | undefined {
  const name = value?.type === "call" && !method ? libraryName(project, value) : "";
  return RELATION.test(name) || (name && isForeignKey(project, value)) ? `${name.replace(/.*\./, "")}()` : undefined;
}

/** The columns of a class by their attributes, each with the site that declares it. */
export function columnsAmong(
  project: Project,
  lineage: Lineage,
  sites: readonly Site[],
): Map<string, Column & { site?: Site }> {
  const isModel = lineage.externals.some((name) => MODEL.test(name));
  const declared = sites.flatMap((site) => {
    const column =
      lineage.opaque !== undefined || site.value?.type === "call" ? columnAt(project, site, isModel) : undefined;
    return column ? [{ ...column, site }] : [];
  });
  const all = isModel && !declared.some(({ isPrimaryKey }) => isPrimaryKey) ? [IMPLICIT_ID, ...declared] : declared;
  return new Map(all.map((column) => [column.attribute, column]));
}

const IMPLICIT_ID: Column = {
  attribute: "id",
  call: undefined,
  annotation: undefined,
  isNullable: false,
  isPrimaryKey: true,
  isFilledOnSave: true,
};

function columnAt(project: Project, site: Site, isModel: boolean): Column | undefined {
  if ((site.kind !== "default" && site.kind !== "declaration") || RELATION.test(libraryName(project, site.value))) {
    return undefined;
  }
  const marker = site.annotation ? libraryName(project, site.annotation) : "";
  const isMapped = /^sqlalchemy\..*\bMapped$/.test(marker);
  const annotation =
    !isMapped && (DJANGO_LIKE.test(marker) || marker.startsWith("sqlalchemy.")) ? undefined : site.annotation;
  const call = site.value?.type === "call" ? site.value : isMapped ? aliasedCall(project, site.annotation) : undefined;
  const [name, options] = [libraryName(project, call), argumentsOf(call)];
  const flag = (option: string): unknown => literalOf(keywordIn(options, option));
  const has = (...names: string[]): boolean => names.some((option) => keywordIn(options, option));
  const isPrimaryKey = flag("primary_key") === true || name.endsWith(".CompositePrimaryKey");
  if (/^sqlalchemy\.(?:.*\.)?(?:Column|mapped_column)$/.test(name) || (isMapped && !site.value)) {
    const isLinked = options.some((option) => libraryName(project, option).endsWith(".ForeignKey"));
    return {
      attribute: site.name,
      call,
      annotation,
      isNullable: has("nullable") || annotation ? flag("nullable") === true : !isPrimaryKey,
      isPrimaryKey,
      isFilledOnSave: isPrimaryKey || isLinked || has("default", "insert_default", "server_default"),
    };
  }
  const isKey = isForeignKey(project, call);
  const isField =
    call !== undefined && (name || headOf(call).text).endsWith("Field") && (isModel || DJANGO_LIKE.test(name));
  if (!isKey && !isField) return undefined;
  return {
    attribute: isKey ? `${site.name}_id` : site.name,
    call,
    annotation: isKey ? undefined : annotation,
    isNullable: flag("null") === true,
    isPrimaryKey,
    isFilledOnSave: isKey || name.endsWith("AutoField") || flag("auto_now") === true || flag("auto_now_add") === true,
  };
}

/** For `Mapped[intpk]`, where `intpk = Annotated[int, mapped_column(primary_key=True)]`. */
function aliasedCall(project: Project, annotation: Node | undefined): Node | undefined {
  const alias = annotation && project.resolve(typeArgumentsOf(unwrap(annotation))[0]);
  return alias?.kind === "value" ? alias.node.find("call")[0] : undefined;
}

/** Whether each base without source is a library's root of all models, which has no columns of its own. */
export function hasOnlyModelRoots(project: Project, { classes }: Lineage): boolean {
  return classes
    .flatMap(basesOf)
    .every((base) => project.resolve(headOf(base))?.kind === "class" || EMPTY_BASE.test(libraryName(project, base)));
}
