import { Downloads } from '../on-demand.js';
import type { PluginHost, Work } from './contract.js';

/**
 * Loads the parts of a plug-in that few graphs need. A failure is reported and tried again. Unless `work` says otherwise,
 * the layout waits for a part, and the styles are read again when it has arrived.
 */
export function downloadsFor(host: PluginHost<unknown>, ended?: () => void, work: Work = 'preparing'): Downloads {
  const downloads = new Downloads({
    failed: ({ code, message, cause }) => host.problems.error(code, message, cause),
    ended: () => {
      if (host.signal.aborted) return;
      ended?.();
      if (work === 'preparing') host.restyle();
      else host.requestFrame();
    },
  });
  host.waitWhile(() => downloads.pending, work);
  host.whileConnected((signal) => {
    downloads.keepRetrying(signal);
    host.stage.window.addEventListener('online', () => downloads.retry(), { signal });
  });
  return downloads;
}
