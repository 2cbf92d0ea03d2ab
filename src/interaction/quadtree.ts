// A module of its own, so that only pages with many nodes download it.

export { quadtree } from 'd3-quadtree';
