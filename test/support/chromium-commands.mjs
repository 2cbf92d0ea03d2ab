// The server's side of input.js: real input and emulation, through Playwright and the DevTools protocol.

const sessions = new WeakMap();

async function devtools(page, method, parameters) {
  if (!sessions.has(page)) sessions.set(page, await page.context().newCDPSession(page));
  return sessions.get(page).send(method, parameters);
}

const actions = {
  move: (page, { x, y, steps }) => page.mouse.move(x, y, { steps }),
  down: (page, { button, clickCount }) => page.mouse.down({ button, clickCount }),
  up: (page, { button, clickCount }) => page.mouse.up({ button, clickCount }),
  doubleClick: (page, { x, y }) => page.mouse.dblclick(x, y),
  wheel: (page, { deltaY }) => page.mouse.wheel(0, deltaY),
  keyDown: (page, { key }) => page.keyboard.down(key),
  keyUp: (page, { key }) => page.keyboard.up(key),
  touch: (page, { type, points }) =>
    devtools(page, 'Input.dispatchTouchEvent', { type, touchPoints: points.map((point, id) => ({ id, ...point })) }),
  pen: (page, { type, x, y }) =>
    devtools(page, 'Input.dispatchMouseEvent', {
      type,
      x,
      y,
      pointerType: 'pen',
      button: 'left',
      buttons: type === 'mouseReleased' ? 0 : 1,
      clickCount: 1,
    }),
  async pixelRatio(page, { ratio }) {
    const { width, height } = page.viewportSize();
    // Emulation tells the page of a new ratio only along with a new size, which a real zoom always brings.
    for (const extra of [1, 0]) {
      const metrics = { width: width + extra, height, deviceScaleFactor: ratio, mobile: false };
      await devtools(page, 'Emulation.setDeviceMetricsOverride', metrics);
      await page.evaluate(() => new Promise(requestAnimationFrame));
    }
  },
  media: (page, features) => page.emulateMedia(features),
  collectGarbage: (page) => devtools(page, 'HeapProfiler.collectGarbage'),
  /** All that a heap snapshot holds, the DOM and typed arrays too, but for code, which grows as the engine compiles. */
  async heapSize(page) {
    const session = await page.context().newCDPSession(page);
    let json = '';
    session.on('HeapProfiler.addHeapSnapshotChunk', ({ chunk }) => (json += chunk));
    await session.send('HeapProfiler.takeHeapSnapshot');
    await session.detach();
    const { snapshot, nodes } = JSON.parse(json);
    const fields = snapshot.meta.node_fields;
    const [type, size] = [fields.indexOf('type'), fields.indexOf('self_size')];
    const code = snapshot.meta.node_types[type].indexOf('code');
    let total = 0;
    for (let at = 0; at < nodes.length; at += fields.length) if (nodes[at + type] !== code) total += nodes[at + size];
    return total;
  },
  screenshot: async (page, { clip }) => (await page.screenshot({ clip })).toString('base64'),
};

export const chromiumCommands = {
  name: 'chromium-commands',
  async executeCommand({ command, payload, session }) {
    if (!Object.hasOwn(actions, command) || session.browser.type !== 'playwright') return undefined;
    return (await actions[command](session.browser.getPage(session.id), payload)) ?? true;
  },
};
