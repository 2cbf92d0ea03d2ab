import { choice, flagAccessor, number } from './option.js';

export class DagOptions<Node> {
  /** Lays the nodes out in levels, along the direction of the links: down, up, rightward, leftward, outward or inward. */
  dagMode = choice(['td', 'bu', 'lr', 'rl', 'radialout', 'radialin'], undefined, 'paint');
  /** The distance between two levels, in graph units. Without it, it follows from the graph's size. */
  dagLevelDistance = number<number | undefined>(undefined, 'paint', 0);
  /** Whether a node is held to a level. The others move freely, and take up no level. */
  dagNodeFilter = flagAccessor<Node>(true, 'paint');
}
