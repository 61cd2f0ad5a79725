import { expect, test } from 'vitest';
import { explainBlank } from '../../src/viewer/blank-reason';

const NOTHING_NEAR = { bottom: null, isOverGround: false };

test.each([
  [{ kind: 'turned' }, {}],
  [{ kind: 'sky' }, { pitch: -60 }],
  [{ kind: 'below' }, { y: -100 }],
  [{ kind: 'paused' }, { isPaused: true }],
  [{ kind: 'culled' }, { isCulled: true }],
  [{ kind: 'outside' }, { isOverGround: false }],
  [{ kind: 'unfinished' }, { isOverGround: false, hidden: 'unfinished' }],
  [{ kind: 'damaged' }, { ...NOTHING_NEAR, hidden: 'damaged' }],
  [
    { kind: 'cut', y: -70 },
    { ...NOTHING_NEAR, cutY: -70, distance: 0 },
  ],
  [
    { kind: 'cut', y: 5 },
    { isOverGround: false, cutY: 5, distance: 0 },
  ],
  [
    { kind: 'far', distance: 9000, range: 512 },
    { ...NOTHING_NEAR, cutY: 70, distance: 9000 },
  ],
  [{ kind: 'empty' }, { ...NOTHING_NEAR, distance: null }],
  [{ kind: 'unreadable' }, { ...NOTHING_NEAR, distance: null, hasErrors: true }],
])('%j', async (reason, { y = 80, pitch = 0, distance = 100, hidden = null, ...facts }) => {
  const usual = {
    isPaused: false,
    cutY: null,
    range: 512,
    isCulled: false,
    bottom: -64,
    isOverGround: true,
    hasErrors: false,
  };
  const asked = { distanceToTerrain: async () => distance, hiddenChunk: async () => hidden };
  expect(await explainBlank({ camera: { x: 0, y, z: 0, yaw: 0, pitch }, ...usual, ...asked, ...facts })).toEqual(
    reason,
  );
});
