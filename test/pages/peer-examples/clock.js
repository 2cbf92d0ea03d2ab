// Runs before a page's own scripts. Time stands still but for `clock.frames()`, and Math.random repeats.
{
  const FRAME_MS = 1000 / 60;
  const [timers, frames] = [new Map(), new Map()];
  let [now, lastId, seed, epoch] = [0, 0, 1, Date.UTC(2020, 0, 1)];

  const schedule =
    (repeats) =>
    (run, ms, ...values) => {
      timers.set(++lastId, { run: () => run(...values), due: now + (ms || 0), every: repeats && (ms || 1) });
      return lastId;
    };
  Object.assign(window, {
    setTimeout: schedule(false),
    setInterval: schedule(true),
    clearTimeout: (id) => timers.delete(id),
    clearInterval: (id) => timers.delete(id),
    requestAnimationFrame: (run) => (frames.set(++lastId, run), lastId),
    cancelAnimationFrame: (id) => frames.delete(id),
    Date: class extends Date {
      constructor(time = epoch + now) {
        super(time);
      }
      static now = () => epoch + now;
    },
  });
  performance.now = () => now;
  Math.random = () => (seed = (seed * 48271) % 0x7fffffff) / 0x7fffffff;
  // Libraries draw numbers as they load, and the example must get the same ones after either.
  document.addEventListener('load', ({ target }) => target.localName === 'script' && (seed = 1), true);

  /** As in a browser, promises and messages get their turn after each callback. */
  const nextTask = () =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = resolve;
      port2.postMessage(null);
    });

  async function frame(ms = FRAME_MS) {
    now += ms;
    for (const [id, timer] of [...timers]) {
      while (timers.has(id) && timer.due <= now) {
        if (timer.every) seed = Math.ceil((timer.due += timer.every) * 31);
        else timers.delete(id);
        await timer.run();
      }
    }
    for (const [id, run] of [...frames]) if (frames.delete(id)) await run(now);
    await nextTask();
  }

  window.clock = {
    nextTask,
    frame,
    /** Moves the date alone. */
    skip: (ms) => (epoch += ms),
    async frames(count) {
      for (let i = 0; i < count; i++) await frame();
    },
  };
}
