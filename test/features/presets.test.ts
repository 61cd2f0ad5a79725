import { expect, test } from 'vitest';
import { readCullingFile, writeCullingFile } from '../../src/features/presets/culling-file';
import { formatStored, parseStored } from '../../src/features/presets/stored-settings';
import { changedSettings, DEFAULT_SETTINGS } from '../../src/viewer/settings';

const CUSTOM = {
  renderRadiusScale: 0.55,
  enableVerticalRange: true,
  verticalRange: 7,
  preset: 'AGGRESSIVE',
  customMode: true,
};
const clean = JSON.stringify(CUSTOM, null, 2);
const read = (text: string) => readCullingFile(Buffer.from(text));

test.each([
  ['clean', Buffer.from(clean)],
  ['with a byte-order mark', Buffer.from(`\ufeff${clean}`)],
  ['in UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
  ['in big-endian UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le').swap16()],
  ['with CRLF', Buffer.from(clean.replaceAll('\n', '\r\n'))],
  ['with a lower-case preset', Buffer.from(clean.replace('AGGRESSIVE', 'aggressive'))],
  [
    'with quoted values, a comment and a last comma',
    Buffer.from(clean.replace('0.55', '"0.55"').replace('\n}', ', // mine\n}')),
  ],
])('a file %s is read alike', (_form, bytes) => {
  expect(readCullingFile(bytes)).toEqual({ settings: CUSTOM, isRecognised: true, errors: [] });
});

test("missing keys have the mod's defaults", () => {
  expect(read('{"customMode": true}').settings).toEqual({
    renderRadiusScale: 1,
    enableVerticalRange: false,
    verticalRange: 16,
    preset: 'BALANCED',
    customMode: true,
  });
});

test('a value out of range is named, and the rest applies', () => {
  const { settings, errors } = read(clean.replace('0.55', '1.5').replace('7', '2.5'));
  expect(errors).toEqual([
    'renderRadiusScale is 1.5, but must be a number from 0.1 to 1.',
    'verticalRange is 2.5, but must be a whole number from 1 to 32.',
  ]);
  expect(settings).toEqual({ enableVerticalRange: true, preset: 'AGGRESSIVE', customMode: true });
});

test('what is exported reads back the same', () => {
  expect(read(writeCullingFile(changedSettings(DEFAULT_SETTINGS, CUSTOM))).settings).toEqual(CUSTOM);
});

test('settings of format 1 open whole', () => {
  const settings = {
    viewDistance: 48,
    ...CUSTOM,
    detail: 2,
    resolutionScale: 0.5,
    fov: 90,
    haze: 0,
    memoryBudget: 128,
  };
  const stored = { settings, presets: [{ name: 'Laptop', settings }] };
  // They were stored before these three existed.
  const opened = { ...settings, quality: 'AUTO', brightness: 0.5, projection: 'perspective' };
  expect(parseStored(JSON.stringify({ version: 1, ...stored }))).toEqual({
    settings: opened,
    presets: [{ name: 'Laptop', settings: opened }],
  });
  expect(JSON.parse(formatStored(stored))).toEqual({ version: 1, ...stored });
});

test('damaged settings lose only what is damaged', () => {
  expect(parseStored('{"settings": {"fov": "wide", "haze": 2}, "presets": [null]}')).toEqual({
    settings: { ...DEFAULT_SETTINGS, haze: 2 },
    presets: [],
  });
  expect(parseStored('{"sett').settings).toEqual(DEFAULT_SETTINGS);
});

test('a named preset holds the quality and the brightness, and an unknown quality costs nothing else', () => {
  const settings = { ...DEFAULT_SETTINGS, quality: 'CINEMATIC', brightness: 0.8 };
  const presets = [
    { name: 'Film', settings },
    { name: 'Newer', settings: { ...settings, quality: 'ULTRA' } },
  ];
  const opened = parseStored(formatStored({ settings, presets })).presets;
  expect(opened.map((preset) => preset.settings)).toEqual([settings, { ...settings, quality: 'AUTO' }]);
});
