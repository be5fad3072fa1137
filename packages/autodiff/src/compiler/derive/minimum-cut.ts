// The fewest nodes that separate the starts of a graph from its ends, by augmenting paths (Ford and Fulkerson, 1956).

interface Edge {
  readonly to: number;
  room: number;
}

export interface Cut<Node> {
  readonly cut: Node[];
  /** The nodes on the side of the starts. */
  readonly before: Node[];
}

const [START, END] = [0, 1];

/**
 * The smallest cut that lies nearest the starts, unless it has more than `most` nodes.
 * @param next - The nodes that a node leads to, or `undefined` for an end.
 */
export function minimumCut<Node>(
  starts: readonly Node[],
  next: (node: Node) => readonly Node[] | undefined,
  most: number,
): Cut<Node> | undefined {
  // Each node becomes an entry and, one further, an exit, with room for one path between them. Edge `i ^ 1` undoes `i`.
  const entries = new Map<Node, number>();
  const edges: Edge[] = [];
  const leaving: number[][] = [[], []];
  const connect = (from: number, to: number, room: number): void => {
    leaving[from].push(edges.length);
    leaving[to].push(edges.length + 1);
    edges.push({ to, room }, { to: from, room: 0 });
  };
  const entryOf = (node: Node): number => {
    if (!entries.has(node)) entries.set(node, leaving.push([], []) - 2);
    return entries.get(node)!;
  };
  for (const node of starts) connect(START, entryOf(node), Infinity);
  for (const [node, entry] of entries) {
    connect(entry, entry + 1, 1);
    for (const to of next(node)?.map(entryOf) ?? [END]) connect(entry + 1, to, Infinity);
  }

  for (let paths = 0; paths <= most; paths++) {
    const reachedBy = new Map([[START, -1]]);
    for (const [from] of reachedBy)
      for (const i of leaving[from]) if (edges[i].room && !reachedBy.has(edges[i].to)) reachedBy.set(edges[i].to, i);
    if (!reachedBy.has(END)) {
      const reached = [...entries.keys()].filter((node) => reachedBy.has(entryOf(node)));
      const isPassed = (node: Node): boolean => reachedBy.has(entryOf(node) + 1);
      return { cut: reached.filter((node) => !isPassed(node)), before: reached.filter(isPassed) };
    }
    for (let i = reachedBy.get(END)!; i >= 0; i = reachedBy.get(edges[i ^ 1].to)!) {
      edges[i].room--;
      edges[i ^ 1].room++;
    }
  }
  return undefined;
}
