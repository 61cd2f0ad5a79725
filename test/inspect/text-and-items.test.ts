import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { csvFile, csvLine } from '../../src/inspect/csv';
import { detailsOf, eachStack, inventoriesOf } from '../../src/inspect/items';
import { signOf } from '../../src/world/saved';
import { plainText, spansOf, textOf } from '../../src/world/text';

describe('text', () => {
  const styled = [
    { text: 'Red', color: '#ff5555' },
    { text: ' bold', color: '#ff5555', bold: true },
  ];

  test('JSON, NBT and § codes give the same spans', () => {
    expect(spansOf('{"text":"Red","color":"red","extra":[{"text":" bold","bold":true}]}')).toEqual(styled);
    expect(
      spansOf(
        [
          { text: 'Red', color: 'red' },
          { text: ' bold', bold: 1 },
        ],
        4671,
      ),
    ).toEqual(styled);
    expect(spansOf('§cRed§l bold')).toEqual(styled);
    expect(spansOf('§x§1§2§3§a§b§Cx§ry')).toEqual([{ text: 'x', color: '#123abc' }, { text: 'y' }]);
  });

  test('words that only look like JSON stay as they are', () => {
    for (const words of ['[Private]', '[1]', '{oops', '12.50']) expect(plainText(words)).toBe(words);
    expect([plainText('"hi"', 3700), plainText('"hi"', 4671), plainText('null')]).toEqual(['hi', '"hi"', '']);
  });

  test('a colour is never anything but a colour', () => {
    expect(spansOf({ text: 'x', color: 'red;background:url(x)' })).toEqual([{ text: 'x' }]);
  });

  test('signs of both forms', () => {
    const lines = (nbt) => signOf({ nbt, dataVersion: 3465 }).map((side) => side.lines.map(textOf).join('/'));
    expect(lines({ Text1: '{"text":"a"}', Text2: '""', Text3: 'b', Text4: 'null' })).toEqual(['a//b/']);
    expect(lines({ front_text: { messages: ['"a"'] }, back_text: { messages: ['"b"'] } })).toEqual(['a', 'b']);
  });
});

describe('stacks', () => {
  const held = (nbt, version) =>
    inventoriesOf(nbt, version).flatMap(({ stacks }) =>
      [...eachStack(stacks)].map(([{ id, count, slot, name }, within]) =>
        `${within.length} ${id} ${count} @${slot} ${textOf(name)}`.trim(),
      ),
    );

  test('nested boxes and bundles read alike before and after components', () => {
    const oldBundle = { id: 'bundle', Count: 1, Slot: 4, tag: { Items: [{ id: 'minecraft:egg', Count: 1 }] } };
    const old = {
      id: 'shulker_box',
      Count: 1,
      Slot: 2,
      tag: { display: { Name: '"Kit"' }, BlockEntityTag: { id: 'shulker_box', Items: [oldBundle] } },
    };
    const bundle = { id: 'bundle', components: { 'minecraft:bundle_contents': [{ id: 'minecraft:egg' }] } };
    const components = { 'minecraft:custom_name': 'Kit', 'minecraft:container': [{ slot: 4, item: bundle }] };
    const expected = ['0 minecraft:shulker_box 1 @2 Kit', '1 minecraft:bundle 1 @4', '2 minecraft:egg 1 @0'];
    expect(held({ Items: [old] }, 3700)).toEqual(expected);
    expect(held({ Items: [{ id: 'shulker_box', count: 1, Slot: 2, components }] }, 4790)).toEqual(expected);
  });

  test('numeric ids have names, and trades, weapons of arrows and empty hands are no stacks', () => {
    const villager = {
      Offers: { Recipes: [{ sell: { id: 'emerald', Count: 1 } }] },
      HandItems: [{}, { id: 264, Count: 2 }],
    };
    expect(held({ weapon: { id: 'bow', count: 1 } }, 4671)).toEqual([]);
    expect(held(villager, 0)).toEqual(['0 minecraft:diamond 2 @1']);
  });

  test('books and enchantments', () => {
    const book = { title: { raw: 'Diary' }, author: 'Alex', pages: [{ raw: { text: 'Day 1' } }] };
    const components = { 'minecraft:written_book_content': book, 'minecraft:enchantments': { 'minecraft:mending': 1 } };
    const [stack] = inventoriesOf({ Book: { id: 'written_book', components } }, 4671)[0].stacks;
    expect(textOf(stack.name)).toBe('Diary');
    expect(detailsOf(stack, 4671)).toEqual({
      lore: [],
      author: 'Alex',
      pages: [[{ text: 'Day 1' }]],
      enchantments: [{ id: 'minecraft:mending', level: 1 }],
    });
  });
});

describe('CSV', () => {
  test('numbers stay numbers, and text is quoted where it must be', () => {
    expect(csvFile([[-3, 2n ** 63n - 1n, null, 'a,"b"', '-3', '=1+1']])).toBe(
      `\ufeff-3,9223372036854775807,,"a,""b""",'-3,'=1+1\r\n`,
    );
  });

  test('no cell begins as a formula, wherever a spreadsheet splits the line', () => {
    const text = fc.string({ unit: fc.constantFrom(...'=+-@ ";\t\r\na'), maxLength: 8 });
    const isSafe = (cell) =>
      csvLine([cell])
        .split(/[;\t\r\n]/)
        .every((part) => !/^[" ]*[=+\-@]/.test(part));
    fc.assert(fc.property(text, isSafe), { seed: 7, numRuns: 2000 });
  });
});
