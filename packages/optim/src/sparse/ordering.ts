import { type Lists, withRoom } from "./pattern.js";

/**
 * An order of elimination that keeps a symmetric factorisation sparse: always a node of least degree, with the degrees
 * bounded from above as Amestoy, Davis and Duff (1996) propose. Nodes joined to a large share of the others come last.
 */
export function minimumDegreeOrder(graph: Lists): Int32Array {
  return new Elimination(graph).run();
}

/** Nodes filed by degree, in doubly linked lists. */
class Queue {
  private readonly heads: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private least = 0;

  constructor(private readonly degrees: Int32Array) {
    this.heads = new Int32Array(degrees.length + 1).fill(-1);
    this.next = new Int32Array(degrees.length);
    this.previous = new Int32Array(degrees.length);
  }

  add(node: number): void {
    const degree = this.degrees[node];
    const head = this.heads[degree];
    this.next[node] = head;
    this.previous[node] = -1;
    if (head >= 0) this.previous[head] = node;
    this.heads[degree] = node;
    this.least = Math.min(this.least, degree);
  }

  remove(node: number): void {
    const before = this.previous[node];
    const after = this.next[node];
    if (after >= 0) this.previous[after] = before;
    if (before >= 0) this.next[before] = after;
    else this.heads[this.degrees[node]] = after;
  }

  take(): number {
    while (this.heads[this.least] < 0) this.least++;
    const node = this.heads[this.least];
    this.remove(node);
    return node;
  }
}

/**
 * Eliminating a node joins all its neighbours to each other. Those edges are never listed: the node becomes a clique,
 * which holds its members and replaces the cliques that it was in. So no node's list of links ever grows.
 */
class Elimination {
  private readonly starts: Int32Array;
  /** For each node, up to `ends`: its neighbours and its cliques. */
  private readonly links: Int32Array;
  private readonly ends: Int32Array;
  /** How many nodes each one stands for, since twins are merged; 0 once it is out of the graph. */
  private readonly weights: Int32Array;
  private readonly nextTwin: Int32Array;
  private readonly degrees: Int32Array;
  private readonly queue: Queue;
  /** The weight of each clique's members; 0 for what is no clique, or no longer one. */
  private readonly cliqueWeights: Int32Array;
  /** The weight of each clique's members outside the newest clique. */
  private readonly outside: Int32Array;
  private members: Int32Array;
  private readonly firstMember: Int32Array;
  private readonly lastMember: Int32Array;
  private memberCount = 0;
  /** The pivot at which each node or clique was last met. */
  private readonly met: Int32Array;
  /** Twins have equal sums of links; this holds the latest node with each sum, modulo the size. */
  private readonly bySum: Int32Array;
  private readonly marks: Int32Array;
  private stamp = 0;

  constructor({ starts, items }: Lists) {
    const list = (value: number): Int32Array => new Int32Array(starts.length - 1).fill(value);
    [this.starts, this.links, this.ends] = [starts, items.slice(), starts.slice(1)];
    [this.weights, this.nextTwin, this.degrees] = [list(1), list(-1), list(0)];
    [this.cliqueWeights, this.outside, this.members] = [list(0), list(0), list(0)];
    [this.firstMember, this.lastMember] = [list(0), list(0)];
    [this.met, this.bySum, this.marks] = [list(-1), list(-1), list(0)];
    this.queue = new Queue(this.degrees);
  }

  run(): Int32Array {
    const { starts, links, ends, weights, degrees, queue } = this;
    const size = weights.length;
    const order = new Int32Array(size);
    let count = size;
    for (let node = size - 1; node >= 0; node--) {
      if (ends[node] - starts[node] <= 10 * Math.sqrt(size)) continue;
      weights[node] = 0;
      order[--count] = node;
    }
    for (let node = size - 1; node >= 0; node--) {
      if (weights[node] === 0) continue;
      for (let k = starts[node]; k < ends[node]; k++) degrees[node] += weights[links[k]];
      queue.add(node);
    }
    for (let done = 0; done < count;) {
      const pivot = queue.take();
      for (let node = pivot; node >= 0; node = this.nextTwin[node]) order[done++] = node;
      this.formClique(pivot);
      this.updateMembers(pivot, count - done);
    }
    return order;
  }

  private formClique(pivot: number): void {
    const { links, weights, cliqueWeights, firstMember, lastMember } = this;
    weights[pivot] = 0;
    firstMember[pivot] = this.memberCount;
    this.members = withRoom(this.members, this.memberCount + this.degrees[pivot]);
    for (let k = this.starts[pivot]; k < this.ends[pivot]; k++) {
      const link = links[k];
      if (cliqueWeights[link] === 0) this.enrol(link, pivot);
      else for (let at = firstMember[link]; at < lastMember[link]; at++) this.enrol(this.members[at], pivot);
      cliqueWeights[link] = 0;
    }
    lastMember[pivot] = this.memberCount;
  }

  private enrol(node: number, pivot: number): void {
    if (this.weights[node] === 0 || this.met[node] === pivot) return;
    this.met[node] = pivot;
    this.members[this.memberCount++] = node;
    this.cliqueWeights[pivot] += this.weights[node];
    this.queue.remove(node);
  }

  private updateMembers(pivot: number, remaining: number): void {
    const { starts, links, ends, weights, cliqueWeights, outside, met, members, degrees } = this;
    const first = this.firstMember[pivot];
    const last = this.lastMember[pivot];
    for (let at = first; at < last; at++) {
      const node = members[at];
      for (let k = starts[node]; k < ends[node]; k++) {
        const link = links[k];
        if (cliqueWeights[link] === 0) continue;
        outside[link] = (met[link] === pivot ? outside[link] : cliqueWeights[link]) - weights[node];
        met[link] = pivot;
      }
    }
    for (let at = first; at < last; at++) this.relink(members[at], pivot);
    for (let at = first; at < last; at++) {
      const node = members[at];
      if (weights[node] === 0) continue;
      degrees[node] = Math.min(remaining, degrees[node] + cliqueWeights[pivot]) - weights[node];
      this.queue.add(node);
    }
  }

  /** Drops the links that the new clique covers, and leaves in `degrees` a bound on the degree outside that clique. */
  private relink(node: number, pivot: number): void {
    const { links, weights, cliqueWeights, met } = this;
    let end = this.starts[node];
    let degree = 0;
    let sum = 0;
    for (let k = end; k < this.ends[node]; k++) {
      const link = links[k];
      if (link === pivot) continue;
      const beyond = cliqueWeights[link] > 0 ? this.outside[link] : met[link] === pivot ? 0 : weights[link];
      if (beyond === 0) {
        cliqueWeights[link] = 0;
        continue;
      }
      links[end++] = link;
      degree += beyond;
      sum = (sum + link) % weights.length;
    }
    links[end++] = pivot;
    this.ends[node] = end;
    this.degrees[node] = Math.min(this.degrees[node], degree);

    const other = this.bySum[sum];
    if (other >= 0 && other !== node && met[other] === pivot && weights[other] > 0 && this.areTwins(node, other)) {
      weights[other] += weights[node];
      weights[node] = 0;
      let tail = node;
      while (this.nextTwin[tail] >= 0) tail = this.nextTwin[tail];
      this.nextTwin[tail] = this.nextTwin[other];
      this.nextTwin[other] = node;
    } else this.bySum[sum] = node;
  }

  private areTwins(a: number, b: number): boolean {
    const { starts, links, ends, marks } = this;
    if (ends[a] - starts[a] !== ends[b] - starts[b] || links[ends[a] - 1] !== links[ends[b] - 1]) return false;
    const stamp = ++this.stamp;
    for (let k = starts[a]; k < ends[a]; k++) marks[links[k]] = stamp;
    for (let k = starts[b]; k < ends[b]; k++) if (marks[links[k]] !== stamp) return false;
    return true;
  }
}
