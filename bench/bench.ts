import { execSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { type Browser, chromium, type Page } from '@playwright/test';
import { build, type PreviewServer, preview } from 'vite';
import { chromiumOptions } from '../scripts/chromium';
import type { Measures } from './page/measures';
import { canTile, makeWorld, regionsOf } from './worlds';

export type Suite = (bench: Bench) => Promise<void>;

interface Target {
  text: string;
  isMet: boolean;
}

export const SMALL_CANVAS = { width: 320, height: 180 };
const PAGE_FOLDER = resolve('.cache/bench');

export const serve = (outDir: string): Promise<PreviewServer> =>
  preview({ build: { outDir }, preview: { host: '127.0.0.1', port: 0 }, logLevel: 'warn' });
export const urlOf = (server: PreviewServer): string => server.resolvedUrls?.local[0] ?? '';

/** What every suite gets: the built site, a browser, worlds, and the baseline of this same run. */
export class Bench {
  /** Removed at the end. */
  readonly scratch = mkdtempSync(join(tmpdir(), 'lodescope-bench-'));
  private readonly baselines = new Map<string, Promise<{ chunks: number; ms: number }>>();

  static async start(world: string | undefined): Promise<Bench> {
    if (!process.env.LODESCOPE_SKIP_BUILD) execSync('npm run --silent build', { stdio: 'inherit' });
    await build({
      configFile: false,
      root: 'bench/page',
      worker: { format: 'es' },
      build: { outDir: PAGE_FOLDER, emptyOutDir: true, target: 'es2022' },
      logLevel: 'error',
    });
    const browser = await chromium.launch(chromiumOptions());
    console.log(`Chromium ${browser.version()}, SwiftShader, ${cpus().length} cores of ${cpus()[0].model}`);
    if (!world && !canTile) console.log('No corpus beside the checkout: the sample world stands in for real terrain.');
    return new Bench(browser, await serve('dist/site'), await serve(PAGE_FOLDER), world && resolve(world));
  }

  private constructor(
    readonly browser: Browser,
    private readonly site: PreviewServer,
    private readonly measures: PreviewServer,
    /** The one named on the command line. */
    readonly ownWorld: string | undefined,
  ) {}

  get siteUrl(): string {
    return urlOf(this.site);
  }

  /** The world named on the command line, or else `side` × `side` tiled regions. */
  async world(side: number): Promise<string> {
    return this.ownWorld ?? makeWorld(this.scratch, side);
  }

  /**
   * The viewer with the sample loaded, in a fresh profile. Close it with `page.context().close()`. The offline copy is
   * not made, since it is made once and would fall into whatever is measured first.
   */
  async viewer(viewport = SMALL_CANVAS, url = this.siteUrl): Promise<Page> {
    const page = await (await this.browser.newContext({ viewport, serviceWorkers: 'block' })).newPage();
    page.on('pageerror', (error) => console.error(error));
    await page.goto(url);
    await page.evaluate(() => window.lodescope.settled());
    return page;
  }

  /** Puts files in `window.staged`, so that a measurement can begin exactly at `lodescope.open(staged)`. */
  async stage(page: Page, folderOrFiles: string | string[]): Promise<void> {
    await page.evaluate(
      (isFolder) => {
        const input = Object.assign(document.createElement('input'), { type: 'file', id: 'staging', hidden: true });
        input.toggleAttribute(isFolder ? 'webkitdirectory' : 'multiple');
        document.body.append(input);
      },
      typeof folderOrFiles === 'string',
    );
    await page.setInputFiles('#staging', folderOrFiles, { timeout: 0 });
    await page.evaluate(() => {
      const input = document.getElementById('staging') as HTMLInputElement;
      window.staged = [...(input.files ?? [])];
      input.remove();
    });
  }

  /** Runs one of page/measures.ts in a worker of its own, on these region files. */
  async inWorker<K extends keyof Measures>(name: K, paths: string[]): Promise<Awaited<ReturnType<Measures[K]>>> {
    const page = await this.browser.newPage();
    await page.goto(urlOf(this.measures));
    await this.stage(page, paths);
    const result = await page.evaluate(`measures.${name}(staged)`);
    await page.close();
    return result as Awaited<ReturnType<Measures[K]>>;
  }

  /** One thread doing only pako's inflate and nbt-ts's decode, on every chunk of the world. */
  async baseline(world: string): Promise<{ chunks: number; ms: number }> {
    const paths = (await regionsOf(world)).map(({ path }) => path);
    if (!this.baselines.has(world)) this.baselines.set(world, this.inWorker('baseline', paths));
    return this.baselines.get(world) as Promise<{ chunks: number; ms: number }>;
  }

  row(measure: string, figure: string, target?: Target): void {
    const verdict = target ? `${target.isMet ? 'met   ' : 'MISSED'} ${target.text}` : '';
    console.log(`  ${measure.padEnd(56)} ${figure.padEnd(34)} ${verdict}`.trimEnd());
  }

  async stop(): Promise<void> {
    await Promise.all([this.browser.close(), this.site.close(), this.measures.close()]);
    rmSync(this.scratch, { recursive: true, force: true });
  }
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export const atMost = (value: number, limit: number, unit = ''): Target => ({
  text: `at most ${limit}${unit}`,
  isMet: value <= limit,
});

export const atLeast = (value: number, limit: number, unit = ''): Target => ({
  text: `at least ${limit}${unit}`,
  isMet: value >= limit,
});
