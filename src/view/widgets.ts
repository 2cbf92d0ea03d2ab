// Small parts that several plug-ins show.

import type { PluginHost, Remove } from '../core/contract.js';
import { createIcon, createPart, css } from '../core/dom.js';
import type { LiveNode } from '../graph/types.js';

/** For `createButton`. */
export const buttonStyles = css`
  .button {
    display: grid;
    flex: none;
    place-items: center;
    min-width: 30px;
    height: 30px;
    padding: 0;
    border: 0;
    border-radius: calc(var(--force-graph-panel-radius, 8px) - 3px);
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;
    touch-action: manipulation;
  }
  .button:not(:has(svg)) {
    height: 24px;
    padding: 0 6px;
    color: var(--_accent);
  }
  .button:hover {
    background: color-mix(in srgb, currentcolor 10%, transparent);
  }
  .button:focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }
  .button[aria-disabled='true'] {
    background: none;
    color: inherit;
    opacity: 0.35;
    cursor: default;
  }
  @media (pointer: coarse) {
    .button:has(svg) {
      min-width: 40px;
      height: 40px;
    }
  }
`;

const promptStyles = css`
  .prompt {
    position: absolute;
    inset: calc(var(--_top, 0px) + 10px) var(--_right, 0) auto var(--_left, 0);
    z-index: 1;
    display: flex;
    gap: 8px;
    align-items: center;
    width: fit-content;
    margin: auto;
    padding-block: 3px;
    padding-inline-end: 3px;
  }
`;

/** A button with an icon, or for a text. It does nothing while the graph is paused, or while it has `aria-disabled`. */
export function createButton(
  host: PluginHost,
  name: string,
  parent: Element,
  act: () => void,
  icon?: string,
): HTMLElement {
  const button = createPart('button', `button ${name}`, parent);
  button.type = 'button';
  if (icon) button.append(createIcon(icon));
  button.addEventListener('click', () => host.paused || button.ariaDisabled === 'true' || act());
  return button;
}

/** Says how many of the data's nodes or links the mask leaves. */
export function countText(host: PluginHost, kind: 'nodes' | 'links'): string {
  const { data, translate } = host;
  const passes = host.use('mask')?.sieve[kind] ?? [];
  const all = kind === 'nodes' ? data.nodes.length : data.store.links.length;
  let left = all;
  for (let i = 0; i < passes.length; i++) left -= 1 - passes[i];
  const values = { count: left.toLocaleString(), total: all.toLocaleString() };
  return kind === 'nodes'
    ? translate('nodesLeft', '{count} of {total} nodes', values)
    : translate('linksLeft', '{count} of {total} links', values);
}

/** Gives a function that has screen readers say what has just happened. */
export function speaker(host: PluginHost): (text: string) => void {
  if (!host.hasScreen) return () => {};
  const region = document.createElement('div');
  region.ariaLive = 'polite';
  region.style.cssText = 'position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)';
  host.addPanel(region, 'root');
  return (text) => void (region.textContent = text);
}

/**
 * Asks the user for a node, which they may click, search for, or reach with the keys. `done` gets nothing if they
 * cancel, and so it does when the result is called.
 */
export function askForNode(host: PluginHost, question: string, done: (node?: LiveNode) => void): Remove {
  const { stage, translate } = host;
  const prompt = createPart('div', 'prompt panel');
  const asking = new stage.window.AbortController();
  const end = (node?: LiveNode): true => {
    if (asking.signal.aborted) return true;
    asking.abort();
    for (const remove of removers) remove();
    // A click's own event must still find its node.
    queueMicrotask(() => done(node));
    return true;
  };
  const removers = [
    host.addStyles(buttonStyles + promptStyles),
    host.addPanel(prompt, 'root'),
    host.provide('takeNode', end),
    host.addGesture({ click: (kind, { pick }) => kind === 'click' && end(pick?.node) }),
  ];
  const escape = (event: KeyboardEvent): unknown => event.key === 'Escape' && end() && event.preventDefault();
  stage.root.addEventListener('keydown', escape, { capture: true, signal: asking.signal });
  host.signal.addEventListener('abort', () => asking.abort(), { signal: asking.signal });
  prompt.role = 'status';
  prompt.append(question);
  createButton(host, 'prompt-cancel', prompt, () => end()).textContent = translate('cancel', 'Cancel');
  return () => void end();
}
