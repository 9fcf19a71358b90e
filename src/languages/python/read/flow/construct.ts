// Follows the constructor of a class, and gives what each attribute holds at its end.
import { withTidiedAsHeld } from "../../../../fields/tidying";
import type { Layer, Value } from "../../../../fields/values";
import { definitionsOf, type Lineage } from "../classes";
import { constructorIn, type Parameter, parametersOf } from "../parameters";
import type { Project } from "../project";
import { type Arguments, construct, run } from "./calls";
import { type Given, held, type Machine, THIS } from "./machine";

const MAX_STATEMENTS = 20_000;

export function followConstructor(project: Project, lineage: Lineage): Machine {
  const constructor = constructorIn(project, lineage.classes);
  const maker = definitionsOf(lineage.classes, "__new__").at(-1);
  const method = constructor && "method" in constructor ? constructor.method : undefined;
  // The __new__ of a tuple stands in front of its implied constructor, and one that takes anything only passes it on.
  const isMade = maker && (!constructor || ("kind" in constructor && constructor.kind === "tuple"));
  const written = isMade ? maker : method;
  const implied = constructor && "fields" in constructor ? constructor.fields : [];
  const declared: Parameter[] = written
    ? withoutSelf(parametersOf(written))
    : implied.filter(({ isParameter }) => isParameter);
  const parameters = declared.map((parameter): Given => {
    const isRest = parameter.passing === "rest" || parameter.passing === "keywords";
    return { ...parameter, slot: { name: parameter.name, children: new Map(), isRest } };
  });
  const machine: Machine = {
    project,
    lineage,
    fields: new Map(),
    partial: new Set(),
    parameters,
    forwarded: new Set(),
    unfollowed: [],
    visited: new Set(),
    running: [],
    budget: MAX_STATEMENTS,
  };
  const given = argumentsFor(parameters);
  if (isMade) run(machine, maker, { ...given, items: [{ kind: "computed", from: [] }, ...given.items.slice(1)] });
  if (constructor && !isMade) construct(machine, constructor, given);
  machine.fields = withTidiedAsHeld(machine.fields);
  const slots = parameters.map(({ slot }) => slot);
  if (machine.budget <= 0) {
    machine.unfollowed.push({ what: `all of its more than ${MAX_STATEMENTS} statements`, slots });
  }
  return machine;
}

function withoutSelf(parameters: Parameter[]): Parameter[] {
  return parameters[0]?.passing === "rest" ? parameters : parameters.slice(1);
}

function argumentsFor(parameters: Given[]): Arguments {
  const [items, layers]: [Value[], Layer[]] = [[THIS], []];
  for (const parameter of parameters) {
    const { name, passing } = parameter;
    if (passing === "position") items.push(held(parameter));
    else if (passing === "keywords") layers.unshift({ spread: held(parameter), keys: [] });
    else if (passing !== "rest") layers.push({ name, value: held(parameter) });
  }
  const rest = parameters.find(({ passing }) => passing === "rest");
  return { items, layers, rest: rest && held(rest) };
}
