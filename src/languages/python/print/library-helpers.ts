// The helpers for the types of libraries, and for maps with number keys. The rules at the top of helper-table.ts hold
// for these too. None imports a package: the one for arrays is given numpy.

export const LIBRARY_HELPERS = {
  _as_text: `
def _as_text(value: object) -> str:
    """Read what to_dict writes with str(), such as a Path."""
    return _as_str(value)`,
  _or_empty: `
def _or_empty(
    data: dict[str, object], key: str, read: Callable[[object], object]
) -> Any:
    return _at(key, data.get(key, {}), read)`,
  _number_map_of: `
def _number_map_of(
    read_key: Callable[[object], _K], read: Callable[[object], _T]
) -> Callable[[object], dict[_K, _T]]:
    """Take a list of pairs, or an object whose keys are numbers."""

    def read_number(key: object) -> _K:
        is_integer = str(key).removeprefix("-").isdecimal()
        return read_key(_from_text(int if is_integer else float)(str(key)))

    pairs, keyed = _pairs_of(read_key, read), _map_of(read_number, read)
    return _by_type({list: pairs, dict: keyed})`,
  _default_dict_of: `
def _default_dict_of(
    make: Callable[[], Any], read: Callable[[object], Mapping[_K, Any]]
) -> Callable[[object], defaultdict[_K, Any]]:
    return lambda value: defaultdict(make, read(value))`,
  _array_of: `
def _array_of(numpy: Any) -> Callable[[object], Any]:
    """Take what _array_json writes, or nested lists of numbers."""

    def read_dtype(value: object) -> Any:
        try:
            return numpy.dtype(_as_str(value))
        except (TypeError, SyntaxError):
            raise _mismatch("a dtype such as float32", value) from None

    def read_float(value: object) -> float:
        is_name = value in ("NaN", "Infinity", "-Infinity")
        return float(str(value)) if is_name else _as_float(value)

    def read_nested(value: object) -> object:
        if isinstance(value, list):
            return _list_of(read_nested)(cast("object", value))
        return value if isinstance(value, bool) else read_float(value)

    def read_one(value: object) -> Any:
        if isinstance(value, list):
            items, dtype, shape = read_nested(cast("object", value)), None, None
        else:
            data = _as_dict(value)
            dtype = _field(data, "dtype", read_dtype)
            shape = _field(data, "shape", _list_of(_as_int))
            reads: dict[str, Callable[[object], object]] = {
                "b": _as_bool,
                "f": read_float,
                "c": _from_text(complex),
                "U": _as_str,
                "O": _as_is,
            }
            items = _field(data, "data", _list_of(reads.get(dtype.kind, _as_int)))
        try:
            array = numpy.array(items, dtype)
            return array if shape is None else array.reshape(shape)
        except (ValueError, OverflowError) as error:
            raise ValueError(f"expected items that fit the array: {error}") from None

    return read_one`,
  _array_json: `
def _array_json(array: Any) -> dict[str, object]:
    """Write the items as one flat list. JSON has no number for NaN and Infinity."""
    kind, dtype = array.dtype.kind, str(array.dtype)
    items = (array.astype("int64") if kind in "mM" else array).ravel().tolist()
    if kind == "f":
        names = {"nan": "NaN", "inf": "Infinity", "-inf": "-Infinity"}
        items = [names.get(str(item), item) for item in items]
    elif kind == "c":
        items = [str(item) for item in items]
    if not all(item is None or isinstance(item, (int, float, str)) for item in items):
        raise TypeError(f"an array of {dtype} has no JSON form")
    return {"dtype": dtype, "shape": list(array.shape), "data": items}`,
};
