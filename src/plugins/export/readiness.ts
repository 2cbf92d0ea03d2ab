import type { PluginHost } from '../../plugin.js';

/** Waits for data, plug-ins, fonts and images. */
export function whenLoaded(host: PluginHost): Promise<void> {
  return host.until(() => {
    // Images start to load when the styles are read, which a hidden element has had no reason to do.
    host.flush();
    if (!host.loading) void host.scene;
    return !host.loading;
  });
}

/** Also waits for a layout that will end by itself. */
export async function whenReady(host: PluginHost): Promise<void> {
  const { layout, data } = host;
  const runsFrames = (): boolean => !host.paused && (!host.hasScreen || host.element.isConnected);
  await whenLoaded(host);
  // New forces and bounds start the layout only as the next frame begins.
  if (runsFrames()) host.advance();

  // A live feed, or a program that reheats again and again, never lets the layout finish.
  const { graph } = host;
  let ticks = 0;
  await host.until(() => {
    const restarted = host.graph !== graph || layout.ticks < ticks;
    ticks = layout.ticks;
    return !layout.running || restarted || layout.endless || !runsFrames();
  });
  if (data.failure && !host.graph.nodeCount) throw data.failure;
}
