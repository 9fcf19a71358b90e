// What `@jsonPath`, `@backReference` and `@jsonIdentity` add to the methods. Each is a statement or an entry of its own,
// so that an update can add it or take it out, and leave the rest as it is.
import { ID_KEY, parentsOf, REF_KEY } from "../../../model/mappings";
import type { ClassModel, Field } from "../../../model/classes";
import { block, type Code, commaList } from "../../layout";
import type { PythonDialect } from "./dialect";
import type { Surroundings } from "./methods";
import { converterName } from "./readers";

export class MappingPrinter {
  constructor(
    private readonly model: ClassModel,
    private readonly dialect: PythonDialect,
    private readonly locals: Surroundings["locals"],
  ) {}

  /** The outermost call opens the graph that ids are valid in, and starts again inside it. */
  graphOpening(method: "from_dict" | "to_dict" | "update_from_dict"): Code[] {
    const { model, dialect, locals } = this;
    if (!model.opensGraph) return [];
    const verb = method === "to_dict" ? "write" : "read";
    const given = [
      ...(verb === "read" ? [`${dialect.helper("_resolve_refs")}(${this.#input()})`] : []),
      ...model.typeParameters.map(({ name }) => converterName(verb, name)),
    ];
    const again = commaList(`lambda: ${method === "from_dict" ? locals.cls : locals.self}.${method}(`, given, ")");
    const run = commaList(`return ${dialect.helper("_in_new_graph")}(`, [dialect.quote(verb), again], ")");
    return [block(`if not ${dialect.helper("_is_in_graph")}(${dialect.quote(verb)}):`, [run], "")];
  }

  flattening(): Code[] {
    const [parents, input] = [this.#parents(), this.#input()];
    return parents ? [commaList(`${input} = ${this.dialect.helper("_flatten_keys")}(`, [parents, input], ")")] : [];
  }

  nested(dict: Code): Code {
    const parents = this.#parents();
    return parents ? commaList(`${this.dialect.helper("_nest_keys")}(`, [parents, dict], ")") : dict;
  }

  /** from_dict gives the instance that an id has already. It asks before it makes one, and again with that `result`. */
  restoredCheck(result?: string): Code[] {
    const [{ model, dialect }, { data, cls }] = [this, this.locals];
    if (!model.identity) return [];
    const test =
      result === undefined
        ? `${dialect.helper("_is_restored")}(${data})`
        : `not ${dialect.helper("_note_restored")}(${data}, ${result})`;
    return [block(`if ${test}:`, [`return ${dialect.helper("_restored_as")}(${data}, ${cls})`], "")];
  }

  /** In update_from_dict, a reference to the dict's own id means the object that is updated. */
  selfAsRestored(): Code[] {
    const { data, self } = this.locals;
    return this.model.identity ? [`${this.dialect.helper("_note_restored")}(${data}, ${self})`] : [];
  }

  writtenCheck(): Code[] {
    if (!this.model.identity) return [];
    return [
      block(
        `if ${this.dialect.helper("_has_graph_id")}(${this.locals.self}):`,
        [`return {${this.#idUnder(REF_KEY)}}`],
        "",
      ),
    ];
  }

  idEntry(): Code[] {
    return this.model.identity ? [this.#idUnder(ID_KEY)] : [];
  }

  backReferences(holder: string, valueOf: (field: Field) => string): Code[] {
    const { model, dialect } = this;
    return (model.backReferences ?? []).map(({ field, className, name }) => {
      const held = field.mayBeUnset
        ? `${dialect.builtin("getattr")}(${holder}, ${dialect.quote(field.name)}, None)`
        : valueOf(field);
      // isinstance takes no type arguments.
      const given = [held, className.replace(/\[.*/, ""), dialect.quote(name), holder];
      return commaList(`${dialect.helper("_set_back_reference")}(`, given, ")");
    });
  }

  #idUnder(key: string): string {
    return `${this.dialect.quote(key)}: ${this.dialect.helper("_graph_id_of")}(${this.locals.self})`;
  }

  #input(): string {
    return this.model.checks === "none" ? this.locals.data : this.locals.value;
  }

  #parents(): Code | undefined {
    const parents = parentsOf(this.model).map((parent) => this.dialect.quote(parent));
    return parents.length > 0 ? commaList("[", parents, "]") : undefined;
  }
}
