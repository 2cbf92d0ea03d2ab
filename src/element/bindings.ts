// Corrections for the ways in which frameworks bind values to a custom element.

import type { Reporter } from '../errors.js';

/**
 * Vue never assigns null or undefined to a property that holds a boolean, a number or text. It reads `tagName`, reads
 * the property, and assigns `false`, `0` or `''`; after the last two it also removes the attribute. This recognises
 * those steps, so that the option returns to its default as it does in other frameworks.
 */
export class VueBindings {
  #steps = '';

  readTagName(): void {
    if (!(globalThis as { __VUE__?: boolean }).__VUE__) return;
    if (!this.#steps) queueMicrotask(() => (this.#steps = ''));
    this.#steps = 'tag';
  }

  read(name: string): void {
    this.#steps &&= this.#steps === 'tag' ? `read ${name}` : 'other';
  }

  /** The value that the template meant. */
  assigned(name: string, value: unknown): unknown {
    const follows = this.#steps === `read ${name}`;
    this.#steps &&= follows ? `assigned ${name}` : 'other';
    return follows && value === false ? undefined : value;
  }

  /** Whether removing this attribute completes the steps. */
  removed(name: string): boolean {
    return this.#steps === `assigned ${name}`;
  }
}

/** A framework that binds before the tag is defined finds no property, and writes the value to an attribute as text. */
export function warnOfStringified(element: Element, names: readonly string[], reporter: Reporter): void {
  for (const { name: attribute, value } of element.attributes) {
    const name = names.find((name) => name.toLowerCase() === attribute.replaceAll('-', ''));
    if (!name || !/^(\[object \w+\]|function\b|(\(.*?\)|\w+)\s*=>)/s.test(value)) continue;
    const cause = `The attribute ${attribute} holds an object or a function that was turned into text.`;
    reporter.warn(
      'stringified-option',
      `${cause} Import force-graph-element before the first render, or set the property ${name}.`,
    );
  }
}
