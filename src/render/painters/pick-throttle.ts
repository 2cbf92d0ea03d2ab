import type { Frame } from '../../style/scene.js';

/** A pick runs a painter for hundreds of items, which is too much for each frame. */
const WAIT_MS = 200;

/** Spaces out the picks that follow frames. */
export class PickThrottle {
  #timer?: ReturnType<typeof setTimeout>;
  #last?: { zoom: number; moves: number };

  /** Calls `pick` soon. While only the zoom changes, the same point stays under the pointer, and the wait begins anew. */
  request({ scene, viewport }: Frame, pick: () => void): void {
    const last = this.#last;
    this.#last = { zoom: viewport.k, moves: scene.graph.moves };
    const onlyZooms = last?.zoom !== viewport.k && last?.moves === scene.graph.moves;
    if (this.#timer && !onlyZooms) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      pick();
    }, WAIT_MS);
  }
}
