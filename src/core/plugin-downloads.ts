import { Downloads } from '../on-demand.js';
import type { PluginHost } from './contract.js';

/**
 * Loads the parts of a plug-in that few graphs need. The layout waits for them, a failure is reported and tried again,
 * and the styles are read again when one has arrived.
 */
export function downloadsFor(host: PluginHost<unknown>, ended?: () => void): Downloads {
  const downloads = new Downloads({
    failed: ({ code, message, cause }) => host.problems.error(code, message, cause),
    ended: () => {
      if (host.signal.aborted) return;
      ended?.();
      host.restyle();
    },
  });
  host.waitWhile(() => downloads.pending, 'preparing');
  host.whileConnected((signal) => {
    downloads.keepRetrying(signal);
    host.stage.window.addEventListener('online', () => downloads.retry(), { signal });
  });
  return downloads;
}
