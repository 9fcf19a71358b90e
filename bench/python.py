"""Times each tool's way from JSON text to objects, for the cases from python.mjs."""

import dataclasses
import gc
import json
import platform
import sys
import time
import types
from importlib.metadata import PackageNotFoundError, version

ROUNDS = 40
PACKAGES = ["pydantic", "mashumaro", "python-dateutil"]
PYDANTIC = ("from pydantic import BaseModel", "class {}(BaseModel):")
MASHUMARO = (
    "from dataclasses import dataclass\n"
    "from mashumaro.mixins.json import DataClassJSONMixin",
    "@dataclass(kw_only=True)\nclass {}(DataClassJSONMixin):",
)


def run(code):
    module = types.ModuleType(f"generated{len(sys.modules)}")
    sys.modules[module.__name__] = module
    exec(code, vars(module))
    return module


def declared(ours, imports, head):
    """Our fields as a library's users declare them, with its default settings."""
    lines = ["from datetime import datetime", imports]
    for name, kind in vars(run("from __future__ import annotations\n" + ours)).items():
        if dataclasses.is_dataclass(kind):
            lines.append(head.format(name))
            for field in dataclasses.fields(kind):
                default = " = None" if field.default is None else ""
                lines.append(f"    {field.name.rstrip('_')}: {field.type}{default}")
    return "\n".join(lines)


def race(jobs):
    """The least CPU time of each job. They take turns, as the machine may be busy."""
    best = dict.fromkeys(jobs, float("inf"))
    for _ in range(ROUNDS):
        for name, job in jobs.items():
            # Each job pays for collecting its own objects only.
            gc.collect()
            gc.freeze()
            start = time.process_time()
            job()
            best[name] = min(best[name], time.process_time() - start)
    return best


def measure(text, ours, quicktype):
    data = json.loads(text)
    our_root, their_root = run(ours).Root, run(quicktype).Root
    model = run(declared(ours, *PYDANTIC)).Root
    mixed_in = run(declared(ours, *MASHUMARO)).Root
    return race(
        {
            "json.loads": lambda: json.loads(text),
            "ours": lambda: our_root.from_dict(json.loads(text)),
            "quicktype": lambda: their_root.from_dict(json.loads(text)),
            "Pydantic": lambda: model.model_validate_json(text),
            "mashumaro": lambda: mixed_in.from_json(text),
            "ours, parsed": lambda: our_root.from_dict(data),
            "quicktype, parsed": lambda: their_root.from_dict(data),
        }
    )


try:
    versions = [f"{name} {version(name)}" for name in PACKAGES]
except PackageNotFoundError:
    sys.exit(f"The Python benchmark needs: python3 -m pip install {' '.join(PACKAGES)}")
results = {label: measure(**case) for label, case in json.load(sys.stdin).items()}
versions.insert(0, f"Python {platform.python_version()}")
json.dump({"versions": ", ".join(versions), "results": results}, sys.stdout)
