// The room that markers and texts at the ends of links need between the ranks.

import type { LayoutDirection, LayoutInput, LayoutRoom } from '../contract.js';
import { sizeInFlow } from './direction.js';
import { RANK_GAP } from './steps/bands.js';
import type { Diagram, Gaps, Shape, Size } from './steps/types.js';

/** The line that stays in sight beyond a marker, or beside a text. */
const END_MARGIN = 6;
/** A right-angled link also has to turn there. */
const TURN_MARGIN = 14;

/** By node, on the screen's axes. Empty where no link has a marker or a text at an end. */
export function endsOf({ boxes, source, target }: LayoutInput, { zoom }: LayoutRoom): Size[] {
  const ends: Size[] = [];
  boxes!.linkEnds?.forEach((sizes, end) =>
    (end ? target : source).forEach((node, link) => {
      const room = (ends[node] ??= { width: 0, height: 0 });
      for (const side of ['width', 'height'] as const) room[side] = Math.max(room[side], sizes[side][link] * zoom);
    }),
  );
  return ends;
}

/** Lets a shape reach further along the flow, as far as half the space between ranks is too little for `ends`. */
export function withEnds<Own extends Shape>(
  shape: Own,
  ends: Size | undefined,
  direction: LayoutDirection,
  { rankGap = RANK_GAP, routing }: Gaps & Pick<Diagram, 'routing'>,
): Own {
  if (!ends?.height) return shape;
  const inFlow = sizeInFlow(ends.width, ends.height, direction);
  const extra = Math.max(0, inFlow.height + (routing === 'orthogonal' ? TURN_MARGIN : END_MARGIN) - rankGap / 2);
  return { ...shape, top: shape.top + extra, bottom: shape.bottom + extra, ends: inFlow };
}

export function withAllEnds(diagram: Diagram, input: LayoutInput, room: LayoutRoom): Diagram {
  const ends = endsOf(input, room);
  return { ...diagram, nodes: diagram.nodes.map((node, i) => withEnds(node, ends[i], input.direction, diagram)) };
}
