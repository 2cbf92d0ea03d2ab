// How the nodes may move after a change that the user has caused by acting on one of them.

import type { LiveNode } from '../graph/types.js';
import type { Change } from './change.js';
import { FREE, HELD } from './mobility.js';
import type { Mobility } from './simulation.js';

/** In graph units: how far the forces move an old node. */
const LITTLE_ROOM = 6;
/** In a larger graph, many nodes overlap anyway, and parting them would move far more than the change does. */
const MAX_PARTED = 300;
/** In graph units, around each node. */
const MARGIN = 1;

/** The anchor stays, and the other old nodes make little room, but enough that none lies on another. */
export function holdAround(
  anchor: LiveNode | undefined,
  mobility: Mobility,
  { newNodes, newLinks }: Change,
  radius: Float32Array,
): void {
  const { factors } = mobility;
  for (let i = 0; i < factors.length; i++) factors[i] = Math.min(factors[i], HELD);
  for (const i of newNodes) factors[i] = FREE;
  if (anchor) factors[anchor.index] = 0;
  mobility.travel = Math.min(mobility.travel, LITTLE_ROOM);
  mobility.strict = true;
  if (newNodes.length + newLinks.length && factors.length <= MAX_PARTED)
    mobility.radius = radius.map((own) => own + MARGIN);
}
