import { trusted, type Policy } from './policy.js';

declare const trustedTypes: { createPolicy(name: string, rules: Policy): Policy };

/** The Trusted Types policy is private to this package, so it allows only the workers that are created here. */
function trust(url: string): string {
  const rules: Policy = { createScriptURL: (text) => text };
  try {
    trusted.policy ??= trustedTypes.createPolicy('force-graph', rules);
  } catch {
    // Trusted Types are missing, or the page does not allow this policy. A plain string may still be accepted.
    trusted.policy = rules;
  }
  return trusted.policy.createScriptURL(url);
}

/** Starts a worker from source text. `onFailure` runs when it is blocked, is not supported, or throws. */
export function createWorker(source: string, onFailure: () => void): Worker | undefined {
  let url: string | undefined;
  try {
    url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
    const worker = new Worker(trust(url));
    worker.onerror = worker.onmessageerror = (event: Event) => {
      event.preventDefault();
      onFailure();
    };
    return worker;
  } catch {
    onFailure();
  } finally {
    if (url) URL.revokeObjectURL(url);
  }
}
