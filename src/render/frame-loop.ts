const POLL_MS = { first: 4, longest: 50 };
/** A GPU that takes longer than this for a frame is probably the CPU, and is taking it from the workers. */
const SLOW_FRAME_MS = 30;
const REST_PER_SLOW_MS = 5;
const LONGEST_REST_MS = 4000;
const MAX_FRAMES_QUEUED = 2;

/** Draws only when asked to, and never faster than the GPU finishes. */
export class FrameLoop {
  private animationFrame = 0;
  private restTimer: ReturnType<typeof setTimeout> | undefined;
  private isUrgent = false;
  private isWanted = false;
  private isOnlyStep = false;
  private isDisposed = false;
  private queued = 0;
  private restUntil = 0;
  private lastTime = 0;
  private lastFinished: Promise<void> = Promise.resolve();

  constructor(
    private readonly gl: WebGL2RenderingContext,
    /** `isOnlyStep` when nothing is known to have changed. Says whether it drew. */
    private readonly draw: (seconds: number, isOnlyStep: boolean) => boolean,
  ) {}

  /** For what the user just did. */
  request(): void {
    this.isUrgent = true;
    this.requestSoon();
  }

  /** For input that may or may not move the camera, such as a button going down. */
  requestStep(): void {
    const isOnlyStep = this.isOnlyStep || !this.isWanted;
    this.request();
    this.isOnlyStep = isOnlyStep;
  }

  /** For what arrived in the background. On a slow GPU it waits, so that drawing does not hold up loading. */
  requestSoon(): void {
    this.isWanted = true;
    this.isOnlyStep = false;
    this.schedule();
  }

  private schedule(): void {
    if (this.isDisposed || this.animationFrame || this.queued >= (this.isUrgent ? MAX_FRAMES_QUEUED : 1)) return;
    const rest = this.isUrgent ? 0 : this.restUntil - performance.now();
    clearTimeout(this.restTimer);
    if (rest > 0) this.restTimer = setTimeout(() => this.schedule(), rest);
    else this.animationFrame = requestAnimationFrame(() => this.drawNow());
  }

  /** Draws if anything is waiting to be, and resolves when the GPU has finished. Works in a hidden tab too. */
  flush(): Promise<void> {
    if (this.isWanted) this.drawNow();
    return this.lastFinished;
  }

  /** The frame being drawn shows all that was asked for so far, including what its own first steps changed. */
  markDrawn(): void {
    cancelAnimationFrame(this.animationFrame);
    clearTimeout(this.restTimer);
    this.animationFrame = 0;
    this.isWanted = false;
    this.isUrgent = false;
    this.isOnlyStep = false;
  }

  /** No frame is drawn after this. */
  dispose(): void {
    this.isDisposed = true;
    this.markDrawn();
  }

  drawNow(mustDraw = false): void {
    if (this.isDisposed) return;
    const isOnlyStep = this.isOnlyStep && !mustDraw;
    this.markDrawn();
    const now = performance.now();
    const seconds = (now - this.lastTime) / 1000;
    this.lastTime = now;
    this.queued++;
    let hasDrawn = true;
    try {
      hasDrawn = this.draw(seconds, isOnlyStep);
    } finally {
      if (hasDrawn) this.lastFinished = this.finished();
      else this.release();
    }
  }

  private async finished(): Promise<void> {
    const { gl } = this;
    const start = performance.now();
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    const pause = (): number => Math.min(POLL_MS.longest, POLL_MS.first + (performance.now() - start) / 16);
    do await new Promise((resolve) => setTimeout(resolve, pause()));
    while (fence && !gl.isContextLost() && gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED);
    if (fence && gl.isSync(fence)) gl.deleteSync(fence);
    const cost = performance.now() - start;
    this.restUntil = performance.now() + Math.min(LONGEST_REST_MS, (cost - SLOW_FRAME_MS) * REST_PER_SLOW_MS);
    this.release();
  }

  private release(): void {
    this.queued--;
    if (this.isWanted) this.schedule();
  }
}
