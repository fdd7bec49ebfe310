/** A vertex of a graph whose vertices are numbered from 0. */
interface Vertex {
  readonly id: number;
}

/** A graph's vertices in order of dependence, and its cycles. */
export interface Ordering<T> {
  /** Every vertex. Each is after all that it reaches, but for those in one tangle with it, which are next to it. */
  readonly order: readonly T[];
  /** The largest sets of vertices that all reach one another, leaving out lone vertices with no edge to themselves. */
  readonly tangles: readonly (readonly T[])[];
}

/** Orders a graph by Tarjan's algorithm, without recursion. Vertices keep their given order where the edges allow. */
export function orderGraph<T extends Vertex>(
  vertices: readonly T[],
  edgesOf: (vertex: T) => readonly T[],
): Ordering<T> {
  const finished = 2 ** 31 - 1;
  const entered = new Int32Array(vertices.length);
  const lowest = new Int32Array(vertices.length);
  const nextEdge = new Int32Array(vertices.length);
  const order: T[] = [];
  const tangles: T[][] = [];
  const open: T[] = [];
  const path: T[] = [];
  const pathEdges: (readonly T[])[] = [];
  let clock = 0;
  const isFinished = ({ id }: T) => lowest[id] === finished;
  const enter = (vertex: T) => {
    const edges = edgesOf(vertex);
    entered[vertex.id] = lowest[vertex.id] = ++clock;
    // Most vertices come after all that they reach.
    if (edges.every(isFinished)) {
      lowest[vertex.id] = finished;
      order.push(vertex);
      return;
    }
    open.push(vertex);
    path.push(vertex);
    pathEdges.push(edges);
  };
  const close = (head: T, edges: readonly T[]) => {
    const start = order.length;
    let member: T;
    do {
      member = open.pop()!;
      order.push(member);
      lowest[member.id] = finished;
    } while (member !== head);
    if (order.length - start > 1 || edges.includes(head)) tangles.push(order.slice(start).reverse());
  };
  for (const root of vertices) {
    if (entered[root.id] === 0) enter(root);
    while (path.length > 0) {
      const vertex = path[path.length - 1]!;
      const edges = pathEdges[path.length - 1]!;
      if (nextEdge[vertex.id] === edges.length) {
        path.pop();
        pathEdges.pop();
        if (lowest[vertex.id] === entered[vertex.id]) close(vertex, edges);
        continue;
      }
      const next = edges[nextEdge[vertex.id]!]!;
      if (entered[next.id] === 0) enter(next);
      else {
        lowest[vertex.id] = Math.min(lowest[vertex.id]!, lowest[next.id]!);
        nextEdge[vertex.id]!++;
      }
    }
  }
  return { order, tangles };
}

/**
 * Visits what some roots reach, each vertex after those that it reaches, without recursion. At the first cycle it
 * stops, and returns that cycle's vertices in the order of their edges.
 */
export function visitInOrder<T>(
  roots: Iterable<T>,
  edgesOf: (vertex: T) => readonly T[],
  visit?: (vertex: T) => void,
  done = new Set<T>(),
): T[] | undefined {
  const onPath = new Set<T>();
  const path: { vertex: T; edges: Iterator<T> }[] = [];
  const enter = (vertex: T) => {
    if (done.has(vertex)) return;
    onPath.add(vertex);
    path.push({ vertex, edges: edgesOf(vertex).values() });
  };
  for (const root of roots) {
    enter(root);
    while (path.length > 0) {
      const next = path.at(-1)!.edges.next();
      if (next.done) {
        const { vertex } = path.pop()!;
        onPath.delete(vertex);
        done.add(vertex);
        visit?.(vertex);
      } else if (onPath.has(next.value)) {
        const vertices = path.map((step) => step.vertex);
        return vertices.slice(vertices.indexOf(next.value));
      } else enter(next.value);
    }
  }
  return undefined;
}
