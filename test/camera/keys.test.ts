import { expect, test, vi } from 'vitest';
import { isTyping } from '../../src/camera/keys';

vi.stubGlobal('Element', class {});

test.each([
  ['Option on a German Mac', { key: '[', altKey: true }, false],
  ['AltGr on Windows', { key: ']', altKey: true, ctrlKey: true }, false],
  ['Back on a Mac', { key: '[', metaKey: true }, true],
  ['Control alone', { key: '[', ctrlKey: true }, true],
  ['the address bar', { key: 'd', altKey: true }, true],
])("%s, %o, is the browser's: %s", (_, event, expected) => expect(Boolean(isTyping(event))).toBe(expected));
