import type { Browser } from '@playwright/test';
import { PNG } from 'pngjs';

/** The little that the main job needs of a browser, since Playwright cannot drive a distribution's WebKit. */
export interface Tab {
  goto(url: string): Promise<unknown>;
  /** Runs a function in the page, and waits for what it gives. */
  evaluate<Argument, Result>(run: (argument: Argument) => Result, argument?: Argument): Promise<Awaited<Result>>;
  /** Gives a file to the page's file picker. */
  pickFile(path: string): Promise<unknown>;
  click(x: number, y: number): Promise<unknown>;
  /** The page as the browser shows it, interface and all. */
  screenshot(): Promise<PNG>;
  close(): Promise<unknown>;
}

export interface Size {
  width: number;
  height: number;
}

export const FILE_INPUT = '[data-testid="open-files"]';

export async function playwrightTab(browser: Browser, viewport: Size): Promise<Tab> {
  const page = await browser.newPage({ viewport, serviceWorkers: 'allow' });
  return {
    goto: (url) => page.goto(url),
    evaluate: (run, argument) => page.evaluate(run, argument),
    pickFile: (path) => page.setInputFiles(FILE_INPUT, path),
    click: (x, y) => page.mouse.click(x, y),
    screenshot: async () => PNG.sync.read(await page.screenshot()),
    close: () => browser.close(),
  };
}
