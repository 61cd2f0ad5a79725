import type { PNG } from 'pngjs';

/** The little that the main job needs of a browser, since Playwright cannot drive a distribution's WebKit or Firefox. */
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
export const SCRIPT_TIMEOUT_MS = 240_000;

/** The parameters of WebDriver's Execute Script. */
export function scriptCall(run: unknown, argument: unknown = null): object {
  return { script: `return (${run})(arguments[0])`, args: [argument] };
}

/** The parameters of WebDriver's Perform Actions. */
export function clickActions(x: number, y: number): object {
  const press = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }));
  return { actions: [{ type: 'pointer', id: 'mouse', actions: [{ type: 'pointerMove', x, y }, ...press] }] };
}
