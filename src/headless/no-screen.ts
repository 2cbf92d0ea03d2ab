import type { Screen } from '../core/shell.js';

function needsPage(): never {
  throw new Error('headless has no DOM. Test host.hasScreen, or declare needsScreen.');
}

const nothing = (): void => {};

/** What a plug-in finds of the page where there is none: no pointer, no focus, and no place for panels. */
export const NO_SCREEN: Screen = {
  stage: {
    get root() {
      return needsPage();
    },
    get surface() {
      return needsPage();
    },
    get canvas() {
      return needsPage();
    },
    window: globalThis as Window & typeof globalThis,
    pixelRatio: 1,
    visible: false,
    connection: undefined,
    styles: { set: nothing },
    showPanel: () => nothing,
    toLocal: needsPage,
    observeSize: nothing,
  },
  focus: { visit: null, focusNode: nothing, zoomStep: nothing, fit: nothing },
  pointer: { hovered: null, point: null, moving: false, pickAt: () => null, cancelPress: nothing },
  keyboard: { focused: null, focus: nothing, leave: nothing },
};
