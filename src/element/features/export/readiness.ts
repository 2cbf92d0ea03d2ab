import type { Context } from '../../context.js';

/** Frames cannot be waited for, as a paused or detached element runs none. */
const POLL_MS = 16;

async function waitWhile(isBusy: () => boolean): Promise<void> {
  while (isBusy()) await new Promise((resolve) => setTimeout(resolve, POLL_MS));
}

/** Waits for data, features, fonts and images. */
export function whenLoaded(context: Context): Promise<void> {
  const { settling, style } = context;
  return waitWhile(() => {
    // Images start to load when the styles are read, which a hidden element has had no reason to do.
    if (!context.flush().settling.loading) void style.scene;
    return settling.loading;
  });
}

/** Also waits for a layout whose end is in sight. */
export async function whenReady(context: Context): Promise<void> {
  const { settling, layout, frames, host, data, signals } = context;
  const { engine } = layout;
  const runsFrames = (): boolean => !frames.paused && host.isConnected;
  await whenLoaded(context);
  // New forces and bounds start the layout only as the next frame begins.
  if (runsFrames()) signals.send('frame', performance.now());

  // A live feed, or a program that reheats again and again, never lets the layout finish.
  const { graph } = data;
  let ticks = 0;
  await waitWhile(() => {
    const restarted = data.graph !== graph || engine.heat.ticks < ticks;
    ticks = engine.heat.ticks;
    return engine.running && !restarted && !layout.endless && runsFrames();
  });
  if (settling.failure && !data.graph.nodeCount) throw settling.failure;
}
