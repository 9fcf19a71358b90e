import assert from "node:assert/strict";
import fs from "node:fs";
import { addDictMethods, checkDictMethods, updateDictMethods } from "../../../../../src/api";
import { folderWith, writeFiles } from "../../../../support/compile";
import { evaluatePython } from "../../../../support/python";
import { assertRuffPasses } from "../../../../support/ruff";

const SOURCE = `from dataclasses import dataclass
from datetime import date
from typing import TypedDict


class GPSSpot(TypedDict):
    on: date


class Leg(TypedDict):
    stop: GPSSpot


@dataclass
class A:
    start: GPSSpot
    end: GPSSpot | None
    first: Leg
    legs: list[Leg]
`;

describe("A TypedDict that is held in several places", () => {
  let file;
  const read = () => fs.readFileSync(file, "utf8");
  const edited = async (change) => {
    fs.writeFileSync(file, change(read()));
    writeFiles((await updateDictMethods(file, "A")).files);
    assert.deepEqual(await checkDictMethods(file), []);
    return read();
  };
  const assertRoundTrip = (spot) => {
    const dict = { start: spot, end: null, first: { stop: spot }, legs: [{ stop: spot }] };
    assert.deepEqual(evaluatePython(read(), "A.from_dict(data).to_dict()", JSON.stringify(dict)), dict);
  };

  beforeEach(async () => {
    file = folderWith({ "main.py": SOURCE })("main.py");
    writeFiles((await addDictMethods(file, "A", { updateFromDict: true })).files);
  });

  it("is converted once in each method", async () => {
    assert.equal(read().match(/"on":/g).length, 3);
    assert.deepEqual(await checkDictMethods(file), []);
    assertRuffPasses(read());
    assertRoundTrip({ on: "2030-01-31" });
  });

  it("is followed when it changes, and when the last field goes", async () => {
    await edited((text) => text.replace("    on: date\n", "    on: date\n    size: int\n"));
    assertRoundTrip({ on: "2030-01-31", size: 1 });
    const text = await edited((old) => old.replace("first: Leg", "first: int").replace("list[Leg]", "int"));
    assert.doesNotMatch(text, /_leg\b/);
    assertRuffPasses(text);
  });

  it("keeps the user's edit to a function", async () => {
    assert.match(await edited((text) => text.replace('["on"].isoformat()', '["on"].ctime()')), /ctime/);
  });

  it("stays spelt out in methods that have it so", async () => {
    const binding = "\nread_gps_spot = read_leg = 0\n";
    fs.writeFileSync(file, SOURCE + binding);
    writeFiles((await addDictMethods(file, "A")).files);
    fs.writeFileSync(file, read().replace(binding, ""));
    assert.doesNotMatch(read(), /read_gps_spot/);
    assert.deepEqual(await checkDictMethods(file), []);
  });
});
