// The helpers for `@jsonPath`, `@backReference` and `@jsonIdentity`, under the rules of `helper-table.ts`.

export const MAPPING_HELPERS = {
  _flatten_keys: `
def _flatten_keys(parents: list[str], value: object) -> Any:
    """Copy, giving each key inside one of the parents its whole path."""
    data = _as_dict(value)
    for parent in parents:
        inner = _optional(data, parent, _as_dict) or {}
        prefix = parent + "."
        data = {key: data[key] for key in data if not f"{key}.".startswith(prefix)}
        data.update({prefix + key: item for key, item in inner.items()})
    return data`,
  _nest_keys: `
def _nest_keys(parents: list[str], flat: dict[str, object]) -> dict[str, object]:
    """Move each key that is a path into the dicts that the parents name."""
    result: dict[str, object] = {}
    for key, item in flat.items():
        holder, start = result, 0
        for parent in parents:
            if key.startswith(parent + "."):
                holder = _as_dict(holder.setdefault(parent[start:], {}))
                start = len(parent) + 1
        holder[key[start:]] = item
    return result`,
  _set_back_reference: `
def _set_back_reference(held: object, kind: type, name: str, holder: object) -> None:
    """Point the named field of each instance of the kind at the holder."""
    if isinstance(held, kind):
        object.__setattr__(held, name, holder)
    elif isinstance(held, dict):
        for pair in cast("dict[object, object]", held).items():
            _set_back_reference(pair, kind, name, holder)
    elif isinstance(held, (list, tuple, set, frozenset)):
        for item in cast("list[object]", held):
            _set_back_reference(item, kind, name, holder)`,
  _set_by_holder: `
def _set_by_holder() -> Any:
    """Stand in for a back reference until the holder sets it."""
    return None`,
  _is_in_graph: `
def _is_in_graph(direction: str) -> bool:
    return direction in _open_graphs()`,
  _in_new_graph: `
def _in_new_graph(direction: str, run: Callable[[], _T]) -> _T:
    """Keep ids valid until the run ends."""
    _open_graphs()[direction] = {}
    try:
        return run()
    finally:
        del _open_graphs()[direction]`,
  _has_graph_id: `
def _has_graph_id(instance: object) -> bool:
    return id(instance) in _open_graphs()["write"]`,
  _graph_id_of: `
def _graph_id_of(instance: object) -> object:
    """Keep the instance too, so that no other can get its address."""
    ids = _open_graphs()["write"]
    return ids.setdefault(id(instance), (len(ids) + 1, instance))[0]`,
  _resolve_refs: `
def _resolve_refs(value: object) -> Any:
    """Copy, replacing each $ref by the dict with that $id."""
    by_id: dict[object, object] = {}
    refs: list[tuple[Any, object, str]] = []

    def copy(holder: Any, key: object, path: str) -> None:
        item: object = holder[key]
        prefix = path and path + "."
        if isinstance(item, list):
            holder[key] = list(cast("list[object]", item))
            for index in range(len(holder[key])):
                copy(holder[key], index, f"{path}[{index}]")
        elif isinstance(item, dict):
            data = holder[key] = dict(cast("dict[str, object]", item))
            if type(data.get("$ref")) in (int, float):
                refs.append((holder, key, prefix))
                return
            own = data.get("$id")
            if type(own) in (int, float) and by_id.setdefault(own, data) is not data:
                expected = "expected an id that no other object has"
                raise ValueError(f"{prefix}$id: {expected}, found {own}")
            for name in data:
                copy(data, name, f"{prefix}{name}")

    root = [value]
    copy(root, 0, "")
    for holder, key, prefix in refs:
        wanted = holder[key]["$ref"]
        if wanted not in by_id:
            expected = "expected the $id of an object"
            raise ValueError(f"{prefix}$ref: {expected}, found {wanted}")
        holder[key] = by_id[wanted]
    return root[0]`,
  _is_restored: `
def _is_restored(data: dict[str, object]) -> bool:
    _optional(data, "$ref", _as_float)
    return _optional(data, "$id", _as_float) in _open_graphs()["read"]`,
  _restored_as: `
def _restored_as(data: dict[str, object], kind: type[_T]) -> _T:
    instance = _open_graphs()["read"][data["$id"]]
    if isinstance(instance, kind):
        return instance
    raise _mismatch("the id of an object of the class that belongs here", data["$id"])`,
  _note_restored: `
def _note_restored(data: dict[str, object], instance: object) -> bool:
    """Give False if a circle through its arguments has made another first."""
    restored = _open_graphs()["read"]
    return "$id" not in data or restored.setdefault(data["$id"], instance) is instance`,
  _open_graphs: `
def _open_graphs() -> dict[str, dict[object, Any]]:
    """Get the objects of this thread's call, which all modules share."""
    graphs: dict[str, dict[object, Any]] = {}
    graphs = vars(current_thread()).setdefault("json_class_graphs", graphs)
    return graphs`,
};
