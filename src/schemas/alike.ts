// Which nodes of a graph are equal, circles included.
import { remembered } from "../model/memo";

/** All that a node is by itself, and the nodes that it holds, in order. */
export interface Outline<Node> {
  shape: string;
  holds: Node[];
}

interface Block<Node> {
  id: number;
  members: Set<Node>;
  /** Those that hold a node which has changed its block since this one was last split. */
  doubtful: Set<Node>;
}

/**
 * A number for each of `starts` and all that they hold. Two nodes get the same if they have one shape and hold equal nodes.
 * The largest part of a block that splits keeps its number, so a node moves at most log n times, however long a chain is.
 */
export function numberAlike<Node>(starts: Iterable<Node>, outlineOf: (node: Node) => Outline<Node>): Map<Node, number> {
  const outlines = new Map<Node, Outline<Node>>();
  const holders = new Map<Node, Node[]>();
  const nodes = new Set(starts);
  for (const node of nodes) {
    const outline = outlineOf(node);
    outlines.set(node, outline);
    for (const held of outline.holds) {
      nodes.add(held);
      remembered(holders, held, () => []).push(node);
    }
  }

  const blocks = new Map<Node, Block<Node>>();
  const pending = new Set<Block<Node>>();
  let count = 0;
  const move = (groups: Node[][]): void => {
    for (const group of groups) {
      const block = { id: count++, members: new Set(group), doubtful: new Set<Node>() };
      for (const node of group) {
        blocks.get(node)?.members.delete(node);
        blocks.set(node, block);
      }
    }
    for (const holder of groups.flat().flatMap((node) => holders.get(node) ?? [])) {
      const block = blocks.get(holder);
      if (!block || block.members.size === 1) continue;
      block.doubtful.add(holder);
      pending.add(block);
    }
  };
  const heldBy = (node: Node): string => (outlines.get(node)?.holds ?? []).map((held) => blocks.get(held)?.id).join();

  move(grouped(nodes, (node) => outlines.get(node)?.shape));
  for (const block of pending) {
    pending.delete(block);
    const { members, doubtful } = block;
    block.doubtful = new Set();
    const [largest = [], ...others] = grouped(doubtful, heldBy).sort((a, b) => b.length - a.length);
    const isMost = largest.length > members.size - doubtful.size;
    move([isMost ? [...members].filter((node) => !doubtful.has(node)) : largest, ...others]);
  }
  return new Map([...blocks].map(([node, { id }]) => [node, id]));
}

export function grouped<Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) remembered(groups, keyOf(item), () => []).push(item);
  return [...groups.values()];
}
