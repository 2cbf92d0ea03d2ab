// What the element's view needs once there is a picture to act on. The first picture does not wait for it.

import { PickCanvas } from '../interaction/pick-canvas.js';
import { Actions } from './actions.js';
import type { PointerController } from './pointer.js';
import { offerWayBack, type ViewParts } from './way-back.js';

export function assist(parts: ViewParts & { pointer: PointerController }): Actions {
  const { pipeline, stage, pointer } = parts;
  pointer.picker.canvas = new PickCanvas();
  const actions = new Actions(pipeline, stage);
  if (stage.connection) actions.connect(stage.connection);
  offerWayBack(parts);
  return actions;
}
