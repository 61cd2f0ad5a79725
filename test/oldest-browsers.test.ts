import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { OLDEST_BROWSERS } from '../vite.config';

/**
 * Web APIs that one of the oldest browsers lacks, and that the types allow. The language's own newer functions are
 * kept out by `lib` in tsconfig.json, and newer syntax is lowered by the build.
 */
const TOO_NEW =
  /\b(URL\.(canParse|parse)|AbortSignal\.any|Response\.json|ReadableStream\.from|requestIdleCallback|checkVisibility|showPopover|startViewTransition)\(|\b(blob|file|response)\.bytes\(\)|for await \(.* of .*\.(body|stream\(\))\)|light-dark\(/;

test('the page calls nothing that its oldest browsers lack', () => {
  const paths = readdirSync('src', { recursive: true }).filter((path) => /^(?!cli).*\.(tsx?|css)$/.test(path));
  expect(paths.length).toBeGreaterThan(100);
  const uses = paths.flatMap((path) => {
    const use = TOO_NEW.exec(readFileSync(`src/${path}`, 'utf8'));
    return use ? `${path}: ${use[0]}` : [];
  });
  expect(uses).toEqual([]);
});

test.each(['README.md', 'public/check-browser.js'])('%s names the browsers that the build is for', (path) => {
  const [chrome, firefox, safari] = ['chrome', 'firefox', 'safari'].map((name) =>
    OLDEST_BROWSERS.find((target) => target.startsWith(name)).slice(name.length),
  );
  expect(readFileSync(path, 'utf8')).toContain(`Chrome or Edge ${chrome}, Firefox ${firefox}, Safari ${safari}`);
});

test('the message for an old browser has none of the syntax that came after ES5', () => {
  const code = readFileSync('public/check-browser.js', 'utf8').replace(/\/\/.*|'.*?'/g, '_');
  expect(code).not.toMatch(/=>|`|\.\.\.|\?[.?]|\b(let|const|class|async|of)\b|catch \{|,\s*\)/);
});
