// What the element's view needs once there is a picture to act on. The first picture does not wait for it.

import { Actions } from './actions.js';
import { offerWayBack, type ViewParts } from './way-back.js';

export function assist(parts: ViewParts): Actions {
  const { pipeline, stage } = parts;
  const actions = new Actions(pipeline, stage);
  if (stage.connection) actions.connect(stage.connection);
  offerWayBack(parts);
  return actions;
}
