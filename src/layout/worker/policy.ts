export interface Policy {
  createScriptURL(url: string): string;
}

/** A page may allow a policy's name only once, so all on-demand files share this. */
export const trusted: { policy?: Policy } = {};
