import { expect, it } from 'vitest';
import { HeldFile } from '../../../src/features/video/held-file';

it('appends, overwrites, and stops at its limit', async () => {
  const file = new HeldFile(6);
  const writer = file.stream.getWriter();
  await writer.write(Uint8Array.of(1, 2, 3));
  await writer.write({ type: 'write', position: 4, data: Uint8Array.of(5) });
  await writer.write({ type: 'write', position: 1, data: Uint8Array.of(9) });
  expect(new Uint8Array(await file.blob('').arrayBuffer())).toEqual(Uint8Array.of(1, 9, 3, 0, 5));
  await expect(writer.write(Uint8Array.of(6, 7))).rejects.toThrow('limit');
});
