// The first picture that shows a graph's structure. Both libraries first draw a placeholder: a disc of nodes.

import { pipelineOf } from './internals.js';
import { loadGraph, VIEWERS } from './viewers.js';

const SAMPLES = 1000;
/** In a placeholder spiral, a link is about as long as the distance between any two nodes. */
const SHORT_LINKS = 0.25;

function hasShortLinks(nodes, ends) {
  const distance = (a, b) => Math.hypot(nodes[a].x - nodes[b].x, nodes[a].y - nodes[b].y);
  const total = (length) => ends.reduce((sum, link, i) => sum + length(link, ends.at(-1 - i)), 0);
  return total(([a, b]) => distance(a, b)) < SHORT_LINKS * total(([a], [b]) => distance(a, b));
}

/**
 * The times from handing over a tree to its first picture of any kind, and to the first with short links. The element's
 * placeholder has short links too, so it must also have left that, and have made a new bitmap since.
 */
export async function firstPictures(kind, size) {
  const data = await loadGraph(size);
  const ends = Array.from({ length: SAMPLES }, (_, i) => data.links[Math.floor((i * data.links.length) / SAMPLES)]).map(
    ({ source, target }) => [source, target],
  );
  const start = performance.now();
  let viewer, placeholder, stale;
  const showsStructure = () => {
    if (!viewer.element) return hasShortLinks(data.nodes, ends);
    if (pipelineOf(viewer.element).layout.awaitsPlace(0)) return false;
    stale ??= { picture: viewer.pictures.picture };
    return viewer.pictures.picture !== stale.picture && hasShortLinks(viewer.element.nodes, ends);
  };
  return new Promise((resolve) => {
    const painted = () => {
      if (!viewer?.hasPicture()) return;
      const elapsed = performance.now() - start;
      placeholder ??= elapsed;
      if (showsStructure()) resolve({ placeholder, structure: elapsed });
    };
    viewer = VIEWERS[kind](data, { cooldownTime: Infinity }, { painted, moved() {}, ticked() {} });
  });
}
