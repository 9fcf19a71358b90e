// The docstrings that earlier releases gave helpers whose code is still the same.
import type { PythonHelper } from "./helper-table";

export const EARLIER_DOCSTRINGS: Partial<Record<PythonHelper, string>> = {
  _as_datetime: "Takes only what a datetime holds unchanged: with a zone, to the microsecond.",
  _as_z_datetime: "For a time that to_dict writes with Z in place of +00:00.",
  _at: "Reads a value, and puts its key in front of the path in an error.",
  _flatten_keys: "A copy in which each key inside one of the parents has its whole path.",
  _nest_keys: "Moves each key that is a path into the dicts that the parents name.",
  _set_back_reference: "Points the named field of each instance of the kind at the holder.",
  _set_by_holder: "Stands in for a back reference until the holder sets it.",
  _in_new_graph: "Ids are valid until the run ends.",
  _graph_id_of: "The instance is kept too, so that no other can get its address.",
  _resolve_refs: "A copy in which each $ref has given way to the dict with that $id.",
  _note_restored: "Gives False if a circle through its arguments has made another first.",
  _open_graphs: "The objects of this thread's call. The helpers of all modules share them.",
  _if_present: "A keyword argument, or none if the key is missing, so that its default holds.",
  _as_any_datetime: "Takes a time with or without a zone.",
};
