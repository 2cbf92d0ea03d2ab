const SHORTCUT = /^((?:(?:ctrl|meta|alt|shift|mod)\+)+)(.+)$/;

export const isApple = (): boolean => /Mac|iP/.test(globalThis.navigator?.platform ?? '');

type Keystroke = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

/** Whether a keystroke is a shortcut such as `mod+shift+z`, with just those modifiers. False for a plain key. */
export function isShortcutFor(shortcut: string, event: Keystroke, apple = isApple()): boolean {
  const [, prefix, key] = SHORTCUT.exec(shortcut.toLowerCase()) ?? [];
  if (!prefix) return false;
  const has = (name: string): boolean => prefix.replace('mod', apple ? 'meta' : 'ctrl').includes(name);
  // On many keyboards a sign such as + takes Shift to type.
  const isSign = /^[^\p{L}\d ]$/u.test(key);
  const shiftFits = has('shift') === event.shiftKey || (isSign && !has('shift'));
  if (has('ctrl') !== event.ctrlKey || has('meta') !== event.metaKey || has('alt') !== event.altKey || !shiftFits) {
    return false;
  }
  // With Option on a Mac, and on a keyboard that is not Latin, `key` is another character. The key's place then counts.
  const isOtherLetter = /^([^ -~]|Dead)$/.test(event.key) && event.code.toLowerCase() === `key${key}`;
  return event.key.toLowerCase() === key || isOtherLetter;
}
