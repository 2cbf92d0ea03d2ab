import { expect } from 'chai';
import { isShortcutFor } from '../../src/interaction/shortcuts.ts';

const NO_KEYS = { code: '', ctrlKey: false, metaKey: false, altKey: false, shiftKey: false };

describe('a shortcut', () => {
  for (const [shortcut, event, apple, expected] of [
    ['mod+z', { key: 'z', ctrlKey: true }, false, true],
    ['mod+z', { key: 'z', ctrlKey: true }, true, false],
    ['mod+z', { key: 'z', metaKey: true }, true, true],
    ['mod+z', { key: 'Z', ctrlKey: true, shiftKey: true }, false, false],
    ['mod+shift+z', { key: 'Z', ctrlKey: true, shiftKey: true }, false, true],
    ['ctrl+z', { key: 'я', code: 'KeyZ', ctrlKey: true }, false, true],
    ['ctrl+z', { key: 'y', code: 'KeyZ', ctrlKey: true }, false, false],
    ['alt+a', { key: 'å', code: 'KeyA', altKey: true }, true, true],
    ['ctrl++', { key: '+', ctrlKey: true, shiftKey: true }, false, true],
    ['z', { key: 'z' }, false, false],
  ]) {
    it(`${shortcut} ${expected ? 'is' : 'is not'} ${JSON.stringify(event)}${apple ? ' on a Mac' : ''}`, () => {
      expect(isShortcutFor(shortcut, { ...NO_KEYS, ...event }, apple)).to.equal(expected);
    });
  }
});
