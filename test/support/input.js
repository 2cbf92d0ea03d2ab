// Real input events. Points are in the page's CSS pixels.

import { executeServerCommand as run } from '@web/test-runner-commands';

/** Browsers hold moves and wheel turns back until the next frame. */
const delivered = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** For tests that need the DevTools protocol: a pen, emulation, the collector, or touches that scroll the page. */
export const itInChromium = /Chrom/.test(navigator.userAgent) ? it : it.skip;

/** WebKitGTK's driver sends no touches and no modifier keys with the wheel, and no more presses after a right click. */
export const itOutsideWebKit = /Chrom|Firefox/.test(navigator.userAgent) ? it : it.skip;

export const mouse = {
  move: ({ x, y }, steps = 1) => run('move', { x, y, steps }),
  down: (button = 'left', clickCount = 1) => run('down', { button, clickCount }),
  up: (button = 'left', clickCount = 1) => run('up', { button, clickCount }),
  async click(point, button = 'left') {
    await mouse.move(point);
    await mouse.down(button);
    await mouse.up(button);
  },
  async doubleClick(point) {
    await mouse.move(point);
    await run('doubleClick', { x: point.x, y: point.y });
  },
  async drag(from, to, steps = 4) {
    await mouse.move(from);
    await mouse.down();
    await mouse.move(to, steps);
    await mouse.up();
  },
  async wheel(point, deltaY) {
    await mouse.move(point);
    await run('wheel', { deltaY });
    await delivered();
  },
};

export const touch = {
  start: (...points) => run('touch', { type: 'touchStart', points }),
  move: (...points) => run('touch', { type: 'touchMove', points }).then(delivered),
  end: () => run('touch', { type: 'touchEnd', points: [] }),
  async tap(point) {
    await touch.start(point);
    await touch.end();
  },
};

export const pen = {
  down: ({ x, y }) => run('pen', { type: 'mousePressed', x, y }),
  move: ({ x, y }) => run('pen', { type: 'mouseMoved', x, y }),
  up: ({ x, y }) => run('pen', { type: 'mouseReleased', x, y }),
};

export const keyboard = {
  down: (key) => run('keyDown', { key }),
  up: (key) => run('keyUp', { key }),
  press: (key) => keyboard.holding(key, () => {}),
  async holding(key, act) {
    await keyboard.down(key);
    try {
      await act();
    } finally {
      await keyboard.up(key);
    }
  },
};

export const setPixelRatio = (ratio) => run('pixelRatio', { ratio });
/** Takes Playwright's `colorScheme`, `reducedMotion` and `forcedColors`; null resets one. */
export const emulateMedia = (features) => run('media', features);
/** For tests that only look at finished pictures. A layout that nobody watches takes a tenth of the time. */
export function skipAnimations() {
  if (!/Chrom/.test(navigator.userAgent)) return;
  before(() => emulateMedia({ reducedMotion: 'reduce' }));
  after(() => emulateMedia({ reducedMotion: null }));
}

export const heapSize = () => run('heapSize', {});
export const collectGarbage = () => run('collectGarbage', {});

/** What the browser shows of an element, its DOM overlays included. */
export async function screenshot(element) {
  const { x, y, width, height } = element.getBoundingClientRect();
  const png = await run('screenshot', { clip: { x, y, width, height } });
  const blob = await (await fetch(`data:image/png;base64,${png.whole ?? png}`)).blob();
  return png.whole ? createImageBitmap(blob, x, y, width, height) : createImageBitmap(blob);
}
