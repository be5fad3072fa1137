// The lines of a network as a tree that grows from the main bus.
import type { Line } from "./types.js";

type Ends = Pick<Line, "from" | "to">;

/** The key of a line in the results and in a design's `cables`. */
export const lineNameOf = (line: Pick<Line, "name" | "from" | "to">): string => line.name ?? `${line.from}-${line.to}`;

/** A bus that the lines reach. */
export interface TreeNode {
  readonly bus: string;
  /** The position in the tree of the bus that feeds it; -1 for the main bus. */
  readonly parent: number;
  /** The position among the lines of the one that feeds it; -1 for the main bus. */
  readonly line: number;
}

/** The buses that `main` reaches, by their count of lines from it. So each comes after its parent and beside its siblings. */
export function growTree(main: string, lines: readonly Ends[]): TreeNode[] {
  const linesAt = new Map<string, number[]>();
  lines.forEach(({ from, to }, line) => {
    for (const bus of [from, to]) (linesAt.get(bus) ?? linesAt.set(bus, []).get(bus)!).push(line);
  });
  const tree: TreeNode[] = [{ bus: main, parent: -1, line: -1 }];
  const reached = new Set([main]);
  for (let parent = 0; parent < tree.length; parent++) {
    for (const line of linesAt.get(tree[parent].bus) ?? []) {
      const bus = lines[line].from === tree[parent].bus ? lines[line].to : lines[line].from;
      if (!reached.has(bus)) tree.push({ bus, parent, line });
      reached.add(bus);
    }
  }
  return tree;
}

/** The positions of the lines whose ends the lines before them already join. */
export function closingLines(lines: readonly Ends[]): number[] {
  const joinedTo = new Map<string, string>();
  const groupOf = (bus: string): string => {
    let root = bus;
    while (joinedTo.has(root)) root = joinedTo.get(root)!;
    for (let next; (next = joinedTo.get(bus)) !== undefined; bus = next) joinedTo.set(bus, root);
    return root;
  };
  return lines.flatMap(({ from, to }, line) => {
    const [first, second] = [groupOf(from), groupOf(to)];
    if (first === second) return [line];
    joinedTo.set(second, first);
    return [];
  });
}

/** The buses on the way from one bus to another that the lines join to it, both included. */
export function pathBetween(from: string, to: string, lines: readonly Ends[]): string[] {
  const tree = growTree(to, lines);
  const path: string[] = [];
  for (let at = tree.findIndex(({ bus }) => bus === from); at >= 0; at = tree[at].parent) path.push(tree[at].bus);
  return path;
}
