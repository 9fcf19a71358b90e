// The names that a Pydantic model must not take or hide.
import type { Naming } from "../../../model/naming";
import { PYDANTIC_IMPORTS, PYTHON_NAMING } from "./names";

const MEMBERS = `Config construct copy dict from_orm json model_computed_fields model_config model_construct model_copy
  model_dump model_dump_json model_extra model_fields model_fields_set model_json_schema model_parametrized_name
  model_post_init model_rebuild model_validate model_validate_json model_validate_strings parse_file parse_obj parse_raw
  register schema schema_json update_forward_refs validate`;

const IMPORTED = new Set([...Object.keys(PYDANTIC_IMPORTS), "Union"]);
const RESERVED = new Set([...MEMBERS.split(/\s+/), ...IMPORTED]);

/** Pydantic takes a name with a leading underscore for a private attribute. */
function forModels(nameOf: Naming["fieldName"]): Naming["fieldName"] {
  return (key, preserves) => {
    const name = nameOf(key, preserves);
    return name.startsWith("_") ? `field${name}` : RESERVED.has(name) ? `${name}_` : name;
  };
}

export const PYDANTIC_NAMING: Naming = {
  ...PYTHON_NAMING,
  fieldName: forModels((key, preserves) => PYTHON_NAMING.fieldName(key, preserves)),
  ...(PYTHON_NAMING.plainName && { plainName: forModels(PYTHON_NAMING.plainName) }),
  isLanguageName: (name) => IMPORTED.has(name) || PYTHON_NAMING.isLanguageName(name),
};
