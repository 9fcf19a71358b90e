// The helpers that tell a schema's alternatives apart. The rules at the top of helper-table.ts hold for these too.

const [CASE, CHOICE] = ["Callable[[object], object]", "Callable[[object], Any]"];

export const TRIAL_HELPERS = {
  _exactly: `
def _exactly(*choices: object) -> ${CHOICE}:
    """Take one of the choices, which may be booleans. True is not 1 here."""

    def read_one(value: object) -> object:
        for choice in choices:
            if choice == value and isinstance(choice, bool) == isinstance(value, bool):
                return choice
        raise _mismatch(" or ".join(repr(choice) for choice in choices), value)

    return read_one`,
  _by_value: `
def _by_value(
    key: str,
    reads: Mapping[Any, ${CASE}],
    *untagged: ${CASE},
) -> ${CHOICE}:
    """Choose by a tag that is a number or a boolean."""

    def read_one(value: object) -> object:
        data = _as_dict(value)
        if untagged and key not in data:
            return untagged[0](data)
        return reads[_field(data, key, _exactly(*reads))](data)

    return read_one`,
  _by_fit: `
def _by_fit(
    reads: Mapping[${CASE}, list[str]],
) -> ${CHOICE}:
    """Try each reader, first the one that knows most of the keys."""

    def read_one(value: object) -> object:
        data = _as_dict(value)
        ranked = sorted(reads, key=lambda read: -len(data.keys() & reads[read]))
        state = vars(current_thread())
        is_outermost = "json_class_outcomes" not in state
        outcomes = state.setdefault("json_class_outcomes", {})
        try:
            for read in ranked:
                result = _outcome_of(read, data, outcomes)
                if not isinstance(result, Exception):
                    return result
        finally:
            if is_outermost:
                del state["json_class_outcomes"]
        error = _outcome_of(ranked[0], data, outcomes)
        name = getattr(ranked[0], "__self__", dict).__name__
        kind = TypeError if isinstance(error, TypeError) else ValueError
        message = f"{error} (nearest alternative: {name})"
        raise kind(message)

    return read_one`,
  _outcome_of: `
def _outcome_of(
    read: ${CASE},
    value: object,
    outcomes: dict[object, tuple[object, object]],
) -> object:
    """Give the result or the mismatch, and keep it, so that none is tried twice."""
    key = (read, id(value))
    if key not in outcomes:
        # The value is kept too, so that its address is not used again.
        try:
            outcomes[key] = (read(value), value)
        except (TypeError, ValueError) as error:
            if ": expected " not in f": {error}":
                raise
            outcomes[key] = (error, value)
    return outcomes[key][0]`,
};
