import { expect, test } from 'vitest';
import { LoadCache, LruCache } from '../../src/tasks/lru-cache';

const held = (cache, keys: string) => [...keys].filter((key) => cache.peek(key) !== undefined).join('');

test('the least recently used goes first, and a peek is no use', () => {
  const cache = new LruCache(3);
  for (const key of 'abc') cache.set(key, 0);
  cache.get('a');
  cache.peek('b');
  cache.set('d', 0);
  expect(held(cache, 'abcd')).toBe('acd');
});

test('sizes add up, and the newest stays even when it alone is too large', () => {
  const cache = new LruCache(10);
  cache.set('a', 0, 4);
  cache.set('b', 0, 9);
  cache.set('b', 0, 6);
  cache.set('c', 0, 4);
  expect([held(cache, 'abc'), cache.size]).toEqual(['bc', 10]);
  cache.set('d', 0, 11);
  expect([held(cache, 'abcd'), cache.size]).toEqual(['d', 11]);
});

test('a load is shared, weighed when it arrives, and forgotten if it fails', async () => {
  const cache = new LoadCache<string, string>(5, (text) => text.length);
  const slow = cache.load('s', () => new Promise(() => {}));
  expect(cache.load('s', async () => 'again')).toBe(slow);
  await cache.load('a', async () => 'four');
  await cache.load('b', async () => 'two');
  await expect(cache.load('c', () => Promise.reject(new Error('no')))).rejects.toThrow('no');
  expect([held(cache, 'sabc'), cache.size]).toEqual(['sb', 3]);
});
