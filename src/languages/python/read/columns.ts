// What the body of a Django or SQLAlchemy model declares by a call.
import type { Analysis } from "./analyse";
import { type Site, sitesIn } from "./attributes";
import { headOf } from "./classes";
import type { Project } from "./project";

const COLUMN = /^(?:django|(?:flask_)?sqlalchemy|peewee|tortoise)\..*(?:Field|Column|mapped_column|ForeignKey)$/;
const RELATIONSHIP = /^sqlalchemy\..*\brelationship$/;

function isCallOf(project: Project, { value }: Site, names: RegExp): boolean {
  return value?.type === "call" && names.test(project.externalName(headOf(value)) ?? "");
}

/** It loads rows as it is read, and they often lead back to their holder. */
export function isRelationship(project: Project, site: Site): boolean {
  return isCallOf(project, site, RELATIONSHIP);
}

/** The columns that count as no fields, since they have no annotation. */
export function unseenColumns(project: Project, { lineage, fields }: Analysis): string[] {
  const columns = sitesIn(project, lineage.classes).filter(
    (site) => site.kind === "default" && isCallOf(project, site, COLUMN),
  );
  return [...new Set(columns.map(({ name }) => name))].filter((name) => !fields.some((field) => field.name === name));
}
