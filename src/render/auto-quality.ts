/** What Auto draws, and at what share of the resolution while the camera moves. */
export interface Rung {
  preset: 'FANCY' | 'FAST';
  movingScale: number;
}

/** From the best picture to the cheapest. */
const RUNGS: readonly Rung[] = [
  { preset: 'FANCY', movingScale: 1 },
  { preset: 'FANCY', movingScale: 0.75 },
  { preset: 'FANCY', movingScale: 0.55 },
  { preset: 'FAST', movingScale: 1 },
  { preset: 'FAST', movingScale: 0.7 },
  { preset: 'FAST', movingScale: 0.5 },
];
const FIRST_FAST = RUNGS.findIndex(({ preset }) => preset === 'FAST');

/** The median of this many frames decides, so that a hitch does not. */
const WINDOW = 9;
/** A little over two refreshes at 60 Hz, since a laptop that saves power draws at 30. */
const SLOW_MS = 36;
const EASY_MS = 15;
const EASY_WINDOWS_TO_CLIMB = 10;
/** Three frames like this in a row rule Fancy out at once, moving or not. */
const HOPELESS_MS = 350;
/** A rung that has proved too slow this often is not tried again, so the picture does not flip back and forth. */
const MAX_FAILURES = 2;

export function isSoftwareRenderer(gl: WebGL2RenderingContext): boolean {
  // Firefox tells the name openly and warns of the extension. The others need it.
  const open = gl.getParameter(gl.RENDERER);
  const debug = open === 'WebKit WebGL' ? gl.getExtension('WEBGL_debug_renderer_info') : null;
  const name = debug ? gl.getParameter(debug.UNMASKED_RENDERER_WEBGL) : open;
  return /swiftshader|llvmpipe|softpipe|software|basic render/i.test(name);
}

/** Finds the best picture that the GPU keeps up with, from the time that its frames take. */
export class AutoQuality {
  private index: number;
  private best: number;
  private costs: number[] = [];
  private easyWindows = 0;
  private hopelessFrames = 0;
  private readonly failures = RUNGS.map(() => 0);

  constructor(mayBeFancy: boolean) {
    this.best = mayBeFancy ? 0 : FIRST_FAST;
    this.index = this.best;
  }

  get rung(): Rung {
    return RUNGS[this.index];
  }

  ruleOutFancy(): void {
    this.best = Math.max(this.best, FIRST_FAST);
    if (this.index < this.best) this.moveTo(this.best);
  }

  /** The GPU's time for one frame. */
  measure(costMs: number, wasMoving: boolean): void {
    this.hopelessFrames = costMs > HOPELESS_MS ? this.hopelessFrames + 1 : 0;
    if (this.hopelessFrames === 3) this.ruleOutFancy();
    if (!wasMoving || this.costs.push(costMs) < WINDOW) return;
    const median = this.costs.splice(0).sort((a, b) => a - b)[WINDOW >> 1];
    this.easyWindows = median < EASY_MS ? this.easyWindows + 1 : 0;
    if (median > SLOW_MS && this.index < RUNGS.length - 1) {
      if (++this.failures[this.index] === MAX_FAILURES) this.best = this.index + 1;
      this.moveTo(this.index + 1);
    } else if (this.easyWindows >= EASY_WINDOWS_TO_CLIMB && this.index > this.best) {
      this.moveTo(this.index - 1);
    }
  }

  private moveTo(index: number): void {
    this.index = index;
    this.costs = [];
    this.easyWindows = 0;
  }
}
