// Runs the browser tests through W3C WebDriver, classic or BiDi. Both take input as the same lists of actions.

const KEYS = {
  Tab: '\uE004',
  Enter: '\uE006',
  Shift: '\uE008',
  Control: '\uE009',
  Alt: '\uE00A',
  Escape: '\uE00C',
  Space: '\uE00D',
  PageUp: '\uE00E',
  PageDown: '\uE00F',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
  Delete: '\uE017',
  Backspace: '\uE003',
  F2: '\uE032',
  F10: '\uE03A',
  Meta: '\uE03D',
};
const BUTTONS = { left: 0, middle: 1, right: 2 };

const CLICK = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }));

const moveTo = ({ x, y }) => ({ type: 'pointerMove', x: Math.round(x), y: Math.round(y), duration: 0 });
const pointer = (id, pointerType, actions) => ({ type: 'pointer', id, parameters: { pointerType }, actions });
const key = (type, name) => [{ type: 'key', id: 'keys', actions: [{ type, value: KEYS[name] ?? name }] }];

/** Turns the commands of input.js into lists of actions. */
function createActions() {
  let cursor = { x: 0, y: 0 };
  let fingers = [];
  let turns = 0;
  return {
    move({ x, y, steps }) {
      const from = cursor;
      cursor = { x, y };
      const at = (share) => moveTo({ x: from.x + (x - from.x) * share, y: from.y + (y - from.y) * share });
      return [
        pointer(
          'mouse',
          'mouse',
          Array.from({ length: steps }, (_, i) => at((i + 1) / steps)),
        ),
      ];
    },
    down: ({ button }) => [pointer('mouse', 'mouse', [{ type: 'pointerDown', button: BUTTONS[button] }])],
    up: ({ button }) => [pointer('mouse', 'mouse', [{ type: 'pointerUp', button: BUTTONS[button] }])],
    doubleClick: () => [pointer('mouse', 'mouse', [...CLICK, ...CLICK])],
    // WebKit's driver takes a wheel's last delta off the next one, so each turn has a wheel of its own.
    wheel: ({ deltaY }) => [
      { type: 'wheel', id: `wheel ${turns++}`, actions: [{ ...moveTo(cursor), type: 'scroll', deltaX: 0, deltaY }] },
    ],
    keyDown: (payload) => key('keyDown', payload.key),
    keyUp: (payload) => key('keyUp', payload.key),
    touch({ type, points }) {
      if (type !== 'touchEnd') fingers = points;
      const actionsOf = (point) =>
        ({
          touchStart: [moveTo(point), { type: 'pointerDown', button: 0 }],
          touchMove: [moveTo(point)],
          touchEnd: [{ type: 'pointerUp', button: 0 }],
        })[type];
      return fingers.map((point, i) => pointer(`finger ${i}`, 'touch', actionsOf(point)));
    },
  };
}

/**
 * A launcher for the test runner, and the plug-in that answers its commands.
 * `connect` resolves to `{ open(url), perform(actions), screenshot(clip), close() }`.
 */
export function webdriverLauncher(name, connect) {
  const actions = createActions();
  const active = new Set();
  let driver;
  const launcher = {
    name,
    type: 'webdriver',
    concurrency: 1,
    async startSession(id, url) {
      active.add(id);
      await (driver ??= await connect()).open(url);
    },
    isActive: (id) => active.has(id),
    async stopSession(id) {
      active.delete(id);
      await driver?.open('about:blank');
      return { errors: [] };
    },
    stop: async () => driver?.close(),
    getBrowserUrl: async () => undefined,
  };
  const commands = {
    name: `${name}-commands`,
    async executeCommand({ command, payload, session }) {
      if (session.browser !== launcher) return undefined;
      if (command === 'screenshot') return driver.screenshot(payload.clip);
      if (!Object.hasOwn(actions, command)) return undefined;
      await driver.perform(actions[command](payload));
      return true;
    },
  };
  return { launcher, commands };
}
