// The free runs of a heap, as a treap (Seidel and Aragon, 1996): a search tree by address that random
// priorities keep balanced. Each node knows the longest gap under it, so the first fit is one descent.

/** A run of free bytes. */
export interface Gap {
  readonly start: number;
  readonly end: number;
}

interface GapNode extends Gap {
  start: number;
  end: number;
  readonly priority: number;
  longest: number;
  lower: Tree;
  higher: Tree;
}

type Tree = GapNode | undefined;

/** A set of gaps that do not overlap. Every operation takes logarithmic time. */
export class Gaps {
  private root: Tree;

  /** The lowest gap of at least `size` bytes. */
  firstFit(size: number): Gap | undefined {
    let node = this.root;
    while (node) {
      if (node.lower && node.lower.longest >= size) node = node.lower;
      else if (node.end - node.start >= size) return node;
      else node = node.higher;
    }
    return undefined;
  }

  /** The lowest gap that ends after `address`. */
  firstEndingAfter(address: number): Gap | undefined {
    let found: Tree;
    let node = this.root;
    while (node) {
      if (node.end > address) found = node;
      node = node.end > address ? node.lower : node.higher;
    }
    return found;
  }

  add(start: number, end: number): void {
    this.root = insert(this.root, {
      start,
      end,
      priority: Math.random(),
      longest: end - start,
      lower: undefined,
      higher: undefined,
    });
  }

  /** Moves the ends of one of the gaps, short of its neighbours. If that leaves nothing, it is removed. */
  resize(gap: Gap, start: number, end: number): void {
    this.root = resize(this.root as GapNode, gap, start, end);
  }

  remove(gap: Gap): void {
    this.resize(gap, gap.end, gap.end);
  }
}

function insert(tree: Tree, node: GapNode): GapNode {
  if (!tree) return node;
  if (node.priority > tree.priority) {
    [node.lower, node.higher] = split(tree, node.start);
    return measured(node);
  }
  if (node.start < tree.start) tree.lower = insert(tree.lower, node);
  else tree.higher = insert(tree.higher, node);
  return measured(tree);
}

function resize(tree: GapNode, gap: Gap, start: number, end: number): Tree {
  if (gap.start < tree.start) tree.lower = resize(tree.lower as GapNode, gap, start, end);
  else if (gap.start > tree.start) tree.higher = resize(tree.higher as GapNode, gap, start, end);
  else if (start === end) return join(tree.lower, tree.higher);
  else {
    tree.start = start;
    tree.end = end;
  }
  return measured(tree);
}

function split(tree: Tree, address: number): [lower: Tree, higher: Tree] {
  if (!tree) return [undefined, undefined];
  if (tree.start < address) {
    const [lower, higher] = split(tree.higher, address);
    tree.higher = lower;
    return [measured(tree), higher];
  }
  const [lower, higher] = split(tree.lower, address);
  tree.lower = higher;
  return [lower, measured(tree)];
}

function join(lower: Tree, higher: Tree): Tree {
  if (!lower || !higher) return lower ?? higher;
  if (lower.priority > higher.priority) {
    lower.higher = join(lower.higher, higher);
    return measured(lower);
  }
  higher.lower = join(lower, higher.lower);
  return measured(higher);
}

/** Brings `longest` up to date after a change to the node or its children. */
function measured(node: GapNode): GapNode {
  const { start, end, lower, higher } = node;
  node.longest = Math.max(end - start, lower?.longest ?? 0, higher?.longest ?? 0);
  return node;
}
