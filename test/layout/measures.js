// What the layout's tests and its benchmark measure.

import { Delaunay } from 'd3-delaunay';
import { seededRandom } from '../../demo/generators.js';

/** Each link as the places of its ends in `nodes`. */
export function indexLinks({ nodes, links }) {
  const place = new Map(nodes.map(({ id }, i) => [id, i]));
  return links.map(({ source, target }) => [place.get(source), place.get(target)]);
}

/**
 * How badly drawn distances match hop distances, at the best scale: `1 − (Σr)² / (m·Σr²)`, where r is their ratio, over
 * the m connected pairs from about 100 evenly spaced sources. `points` are `[x, y]`, in the order of the nodes.
 */
export function stress(data, points) {
  const neighbors = points.map(() => []);
  for (const [a, b] of indexLinks(data)) {
    neighbors[a].push(b);
    neighbors[b].push(a);
  }
  let [sum, squares, pairs] = [0, 0, 0];
  for (let from = 0; from < points.length; from += Math.ceil(points.length / 100)) {
    const hops = new Int32Array(points.length).fill(-1);
    const queue = [from];
    hops[from] = 0;
    for (const node of queue) {
      for (const next of neighbors[node]) {
        if (hops[next] >= 0) continue;
        hops[next] = hops[node] + 1;
        queue.push(next);
        const ratio = Math.hypot(points[next][0] - points[from][0], points[next][1] - points[from][1]) / hops[next];
        sum += ratio;
        squares += ratio * ratio;
        pairs++;
      }
    }
  }
  return 1 - (sum * sum) / (pairs * squares);
}

/** The relative error of a d3 many-body force against the exact sum, over about 300 of `points`. */
export function repulsionError(force, points, { strength = () => -30, distanceMin = 1, distanceMax = Infinity } = {}) {
  const nodes = points.map(([x, y], index) => ({ x, y, vx: 0, vy: 0, index }));
  force.strength(strength).distanceMin(distanceMin).distanceMax(distanceMax).initialize(nodes, seededRandom());
  force(1);
  let [error, size] = [0, 0];
  for (let i = 0; i < nodes.length; i += Math.ceil(nodes.length / 300)) {
    let [x, y] = [0, 0];
    for (const other of nodes) {
      const [dx, dy] = [other.x - nodes[i].x, other.y - nodes[i].y];
      const distance = Math.sqrt(dx * dx + dy * dy);
      if (!distance || distance >= distanceMax) continue;
      const scale = strength(other) / (distance * Math.max(distance, distanceMin));
      x += dx * scale;
      y += dy * scale;
    }
    error += (nodes[i].vx - x) ** 2 + (nodes[i].vy - y) ** 2;
    size += x * x + y * y;
  }
  return error && Math.sqrt(error / size);
}

/** The `count` points that are nearest to point `from`, the nearest first. */
function nearest(points, from, count) {
  const [x, y] = points[from];
  const found = [];
  points.forEach((point, index) => {
    const distance2 = (point[0] - x) ** 2 + (point[1] - y) ** 2;
    if (index === from || distance2 >= found[count - 1]?.distance2) return;
    found.splice(found.findLastIndex((other) => other.distance2 <= distance2) + 1, 0, { index, distance2 });
    found.length = Math.min(found.length, count);
  });
  return found.map(({ index }) => index);
}

/** The mean score of up to 600 evenly spaced nodes. A node whose score is NaN does not count. */
function sampleMean(points, score) {
  const count = Math.min(points.length, 600);
  const scores = Array.from({ length: count }, (_, i) => score(Math.floor((i * points.length) / count)));
  const counted = scores.filter((value) => !Number.isNaN(value));
  return counted.reduce((sum, value) => sum + value, 0) / counted.length;
}

/** The mean Jaccard index of a node's neighbours and as many nearest nodes in the drawing. */
export function neighborhoodPreservation(data, points) {
  const neighbors = points.map(() => new Set());
  for (const [a, b] of indexLinks(data)) {
    neighbors[a].add(b);
    neighbors[b].add(a);
  }
  return sampleMean(points, (node) => {
    const own = neighbors[node];
    const shared = nearest(points, node, own.size).filter((other) => own.has(other)).length;
    return shared / (2 * own.size - shared);
  });
}

/** The share of a node's ten nearest nodes in the drawing that have its `truth`. */
export function purity({ nodes }, points) {
  const isAlike = (a, b) => nodes[a].truth === nodes[b].truth;
  return sampleMean(points, (node) => nearest(points, node, 10).filter((other) => isAlike(node, other)).length / 10);
}

/** The share of the nodes that overlap another, when all have this radius. */
export function overlapShare(points, radius = 4) {
  return sampleMean(points, (node) => {
    const [[x, y], [otherX, otherY]] = [points[node], points[nearest(points, node, 1)[0]]];
    return +(Math.hypot(x - otherX, y - otherY) < 2 * radius);
  });
}

/** The share of the nodes that lie in the largest unbroken piece of their set. Two nodes touch where their Voronoi cells do. */
export function contiguity(setOf, points) {
  const delaunay = Delaunay.from(points);
  const seen = new Uint8Array(points.length);
  const largest = new Map();
  setOf.forEach((set, first) => {
    const piece = seen[first]++ ? [] : [first];
    for (const node of piece) {
      for (const other of delaunay.neighbors(node))
        if (setOf[other] === set && !seen[other]) seen[piece[piece.push(other) - 1]] = 1;
    }
    largest.set(set, Math.max(largest.get(set) ?? 0, piece.length));
  });
  return [...largest.values()].reduce((a, b) => a + b) / points.length;
}
