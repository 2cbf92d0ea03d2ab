import { importanceOf, type Graph, type NodeStyle, type Range } from '../../plugin.js';

/** From this rank on, or from the middle of a smaller graph, labels have the least size. */
const LAST_RANK = 150;

/** Sizes the labels by the logarithm of their rank, in whole pixels. Nodes that tie share the lowest of their ranks. */
export function sizeByImportance(graph: Graph, style: NodeStyle, [least, most]: Range): void {
  const importance = importanceOf(graph, style);
  const last = Math.min(LAST_RANK, Math.ceil(graph.nodeCount / 2) + 1);
  const leading = importance.toSorted().reverse().subarray(0, last);
  importance.forEach((own, node) => {
    const rank = own > leading.at(-1)! ? leading.lastIndexOf(own) + 1 : last;
    style.text!.size[node] = least + Math.round((most - least) * (1 - Math.log(rank) / Math.log(last)));
  });
}
