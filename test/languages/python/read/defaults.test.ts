import { classWith, dataclassWith, itRuns, pythonProject } from "../../../support/python-project";

const added = (source) => () => pythonProject(source).add();
const GEAR = `from enum import Enum


class Slot(Enum):
    HAND = 1


class Gear:
    def __init__(self, slot: Slot):
        self.slot = slot


`;

describe("In Python, an instance loads its own dict", () => {
  itRuns({
    "where the stand-in for None may be None too": [
      added(
        `${classWith("since: str = None", 'self.since = since or FALLBACK["since"]')}\n\nFALLBACK = {"since": None}\n`,
      ),
      "survives(A())",
    ],
    "where an attribute starts as None against its annotation": [
      added(classWith("", "self.name: str = None")),
      "survives(A())",
    ],
    "where only the base's __init__ has the type": [
      added(`${GEAR}class A(Gear):\n    def __init__(self) -> None:\n        super().__init__(slot=Slot.HAND)\n`),
      "survives(A())",
    ],
    "where the subclass passes a parameter on without its type": [
      added(`${GEAR}class A(Gear):\n    def __init__(self, slot) -> None:\n        super().__init__(slot)\n`),
      "survives(A(Slot.HAND))",
    ],
    "where __post_init__ tidies a field": [
      added(dataclassWith("high: int = 10", "def __post_init__(self) -> None:", "    self.high = min(self.high, 100)")),
      "survives(A(20))\nassert A.from_dict({'high': 999}).high == 100",
    ],
    "where text is tidied into a path": [
      added(`from pathlib import Path\n\n\n${classWith("root: str", "self.root = Path(root).expanduser()")}`),
      "survives(A('a/b'))",
    ],
  });
});
