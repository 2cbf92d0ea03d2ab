// Typesetters and boxes for a plug-in's host. They are functions of the host, so that a page without text need not load them.

import { cachedFor } from '../cache.js';
import type { TreeGroup } from '../graph/group-tree.js';
import { MAX_TITLE_WIDTH, measureBoxes, measureTitles, type Boxes, type Sizes } from '../measure/boxes.js';
import { keepsTextsWhole } from '../measure/limit-texts.js';
import { Typesetter } from '../measure/typesetter.js';
import type { Scene } from '../style/scene.js';
import type { PluginHost } from './contract.js';

type Host = Pick<PluginHost<unknown>, 'measure' | 'options' | 'scene'> & Partial<Pick<PluginHost, 'isGiven'>>;

function typesetterFor(
  { measure, options }: Host,
  use: string,
  family: string,
  maxWidth: number,
  isExact?: boolean,
): Typesetter {
  const whole = keepsTextsWhole(options) ? (isExact ? 'exact' : 'loose') : undefined;
  const make = (): Typesetter => new Typesetter(family, maxWidth, measure.ruler.measureText, whole);
  return measure.keep(use, `${maxWidth} ${whole} ${family}`, make);
}

/** Breaks text into lines in a font family, at `textMaxWidth`. It is another object when a web font has arrived. */
export function typesetterOf(host: Host, family: string): Typesetter {
  return typesetterFor(host, 'labels', family, host.options.textMaxWidth, host.isGiven?.('textMaxWidth'));
}

/** As `typesetterOf`, for the titles of groups. */
export const titleSetterOf = (host: Host, family: string): Typesetter =>
  typesetterFor(host, 'titles', family, MAX_TITLE_WIDTH);

const slotOf = /* @__PURE__ */ cachedFor((): { boxes?: Boxes } => ({}));

/** The sizes of a scene's nodes, labels and titles. */
export function boxesOf(host: Host, scene: Scene = host.scene): Boxes {
  const { fontFamily } = scene.theme;
  return (slotOf(scene).boxes ??= measureBoxes(scene, {
    labels: () => typesetterOf(host, fontFamily),
    titles: () => titleSetterOf(host, fontFamily),
  }));
}

export function titlesOf(host: Host, groups: readonly TreeGroup[]): Sizes {
  return measureTitles(groups, host.scene.nodes, () => titleSetterOf(host, host.scene.theme.fontFamily));
}
