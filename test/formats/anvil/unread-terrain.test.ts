import { expect, test } from 'vitest';
import { findLayouts } from '../../../src/formats/anvil/layout';
import { findUnreadTerrain } from '../../../src/formats/anvil/unread-terrain';
import { whyNoTerrain } from '../../../src/world/refusals';

const filesOf = (paths) => paths.map((path) => ({ path: `w/${path}`, size: 9000 }));

function messagesOf(...paths) {
  const files = filesOf(['level.dat', 'DIM-1/region/r.0.0.mca', ...paths]);
  const layout = findLayouts(files, 'drop').find(({ root }) => root === 'w/');
  return findUnreadTerrain(files, layout).map(({ message }) => message);
}

test.each([
  [['region3d/0.0.0.3dr', 'region3d/0.1.0.3dr'], /^The overworld .* Cubic Chunks/],
  [['DIM1/region3d/0.0.0.3dr'], /^The dimension in w\/DIM1\/ .* Cubic Chunks/],
  [['1r/0/c.-1.0.dat', '0/0/c.0.0.dat'], /^The overworld .* before McRegion/],
  [['dimensions/mod/moon/region/r.0.0.b_linear'], /mod\/moon\/ .* \.b_linear files/],
  [['DIM-1/region/r.5.0.zst'], /DIM-1\/ .* \.zst files/],
])('%j is named', (paths, message) => {
  expect(messagesOf(...paths)).toEqual([expect.stringMatching(message)]);
});

test('backups, leftovers and other worlds are not', () => {
  const leftovers = ['r.0.0.b_linear', 'r.1.0.bak', 'r.1.0.mca.backup', 'c.3.4.mcc'].map(
    (name) => `DIM-1/region/${name}`,
  );
  expect(messagesOf(...leftovers, 'DIM-1/0/0/c.0.0.dat', 'old/level.dat', 'old/region3d/0.0.0.3dr')).toEqual([]);
});

test('a world with nothing else is refused by its format', () => {
  expect(whyNoTerrain(filesOf(['level.dat', 'region/r.0.0.b_linear']), 'drop')).toMatch('has .b_linear region files');
});
