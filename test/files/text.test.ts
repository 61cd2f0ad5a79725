import { expect, test } from 'vitest';
import { decodeText } from '../../src/files/text';

const TEXT = '{"name": "Café – 5 €"}\r\n';
const little = (text: string) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE', little(TEXT)],
  ['UTF-16LE with a mark', little(`\ufeff${TEXT}`)],
  ['UTF-16BE', little(TEXT).swap16()],
  ['UTF-16BE with a mark', little(`\ufeff${TEXT}`).swap16()],
  ['Windows-1252', Buffer.from('{"name": "Caf\xe9 \x96 5 \x80"}\r\n', 'latin1')],
])('reads %s', (_, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
});

test('does not take padding or a stray zero for UTF-16', () => {
  expect(decodeText(Buffer.from('level-name=world\0'))).toBe('level-name=world\0');
  expect(decodeText(Buffer.from('abcd\0\0\0\0'))).toBe('abcd\0\0\0\0');
  expect(decodeText(new Uint8Array(0))).toBe('');
});
