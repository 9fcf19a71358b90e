import ts from "typescript";
import { givesMember, type Plans } from "../../../../fields/plan";
import { insertion, type TextEdit } from "../../../../model/text-edit";
import type { Dialect } from "../../print/dialect";
import { classesIn, isStatic, methodNamed } from "../../read/find";
import { lineageOf } from "../../read/lineage";
import type { Project } from "../../read/service";
import { hasModifier } from "../../read/syntax";
import { addTag } from "../members";

/** Under noImplicitOverride, the methods that a subclass has already now override something. */
export function overrideEdits(
  { program, checker }: Project,
  plans: Plans,
  source: ts.SourceFile,
  { typed, style }: Dialect,
): TextEdit[] {
  if (!program.getCompilerOptions().noImplicitOverride) return [];
  return classesIn(source).flatMap((node) => {
    const bases = lineageOf(checker, node)
      .classes.slice(1)
      .flatMap((base) => plans.get(base) ?? []);
    const gaining = bases.filter(({ present }) => present.origin === "none");
    return (["fromDict", "toDict", "toJSON"] as const).flatMap((name) => {
      const member = methodNamed(node, name);
      const overrides = member && gaining.some((base) => givesMember(base, name, isStatic(member)));
      if (
        !member?.name ||
        !overrides ||
        hasModifier(member, ts.SyntaxKind.OverrideKeyword) ||
        ts.getJSDocOverrideTagNoCache(member)
      ) {
        return [];
      }
      return typed ? [insertion(member.name.getStart(), "override ")] : addTag(member, "@override", style);
    });
  });
}
