import { cachedFor } from '../cache.js';
import type { TreeGroup } from '../graph/group-tree.js';
import { MAX_TITLE_WIDTH, measureBoxes, measureTitles, type Boxes, type Sizes } from '../measure/boxes.js';
import type { Ruler } from '../measure/measure-text.js';
import { Typesetter } from '../measure/typesetter.js';
import type { Scene } from '../style/scene.js';
import type { Context } from './context.js';
import type { MeasureApi } from './contract.js';
import type { StyleController } from './style.js';

/** Measures text with the shell's ruler, and from that the boxes of a scene. */
export class Measurer implements MeasureApi {
  #typesetters: { labels?: Typesetter; titles?: Typesetter } = {};

  readonly boxesOf = cachedFor((scene: Scene): Boxes => {
    const { fontFamily } = scene.theme;
    return measureBoxes(scene, {
      labels: () => this.typesetter(fontFamily),
      titles: () => this.#typesetterFor('titles', fontFamily, MAX_TITLE_WIDTH),
    });
  });

  constructor(
    private readonly context: Context,
    private readonly style: StyleController,
  ) {}

  get boxes(): Boxes {
    return this.boxesOf(this.style.scene);
  }

  get ruler(): Ruler {
    return this.context.shell.ruler;
  }

  typesetter(family: string): Typesetter {
    return this.#typesetterFor('labels', family, this.context.options.values.textMaxWidth);
  }

  titlesOf(groups: readonly TreeGroup[]): Sizes {
    const { fontFamily } = this.style.scene.theme;
    return measureTitles(groups, () => this.#typesetterFor('titles', fontFamily, MAX_TITLE_WIDTH));
  }

  /** Forgets the texts that have been measured. */
  reset(): void {
    this.#typesetters = {};
  }

  #typesetterFor(use: 'labels' | 'titles', family: string, maxWidth: number): Typesetter {
    const last = this.#typesetters[use];
    if (last?.family === family && last.maxWidth === maxWidth) return last;
    return (this.#typesetters[use] = new Typesetter(family, maxWidth, this.ruler.measureText));
  }
}
