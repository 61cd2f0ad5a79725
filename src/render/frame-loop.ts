import { unlessPageIdles } from '../tasks/watchdog';

const POLL_MS = { first: 4, longest: 50 };
/** A GPU that takes longer than this for a frame is probably the CPU, and is taking it from the workers. */
const SLOW_FRAME_MS = 30;
const REST_PER_SLOW_MS = 5;
const LONGEST_REST_MS = 4000;
const MAX_FRAMES_QUEUED = 2;

/** A frame that the GPU has been given and has not finished. */
interface QueuedFrame {
  fence: WebGLSync | null;
  since: number;
  finish(): void;
}

/** Draws only when asked to, and never faster than the GPU finishes. */
export class FrameLoop {
  private costMs: number | null = null;
  private animationFrame = 0;
  private restTimer: ReturnType<typeof setTimeout> | undefined;
  private pollTimer: ReturnType<typeof setTimeout> | undefined;
  private isUrgent = false;
  private isWanted = false;
  private isOnlyStep = false;
  private isDrawing = false;
  private isDisposed = false;
  private readonly queue: QueuedFrame[] = [];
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

  /** Draws if anything is waiting to be, and resolves when the GPU has finished. Works in a hidden tab too. */
  flush(): Promise<void> {
    if (this.isWanted) this.drawNow();
    return unlessPageIdles(this.lastFinished);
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

  drawNow(mustDraw = false): void {
    if (this.isDisposed) return;
    const isOnlyStep = this.isOnlyStep && !mustDraw;
    this.markDrawn();
    const now = performance.now();
    const seconds = (now - this.lastTime) / 1000;
    this.lastTime = now;
    this.isDrawing = true;
    let hasDrawn = true;
    try {
      hasDrawn = this.draw(seconds, isOnlyStep);
    } finally {
      this.isDrawing = false;
      if (hasDrawn) this.enqueue();
      this.schedule();
    }
  }

  /** How long the GPU took over the last frame that it finished, or null if none has finished since the last call. */
  takeCostMs(): number | null {
    const { costMs } = this;
    this.costMs = null;
    return costMs;
  }

  /** No frame is drawn after this. */
  dispose(): void {
    this.isDisposed = true;
    this.markDrawn();
    clearTimeout(this.pollTimer);
    for (const { finish } of this.queue.splice(0)) finish();
  }

  private schedule(): void {
    if (!this.isWanted || this.isDrawing || this.isDisposed || this.animationFrame) return;
    if (!this.isUrgent && this.queue.length > 0) return;
    const rest = this.isUrgent ? 0 : this.restUntil - performance.now();
    clearTimeout(this.restTimer);
    if (rest > 0) this.restTimer = setTimeout(() => this.schedule(), rest);
    else this.animationFrame = requestAnimationFrame(() => this.onAnimationFrame());
  }

  /** It asks the GPU itself, because timers are too coarse to keep up with a fast display. */
  private onAnimationFrame(): void {
    this.animationFrame = 0;
    this.retireFinished();
    if (this.queue.length < MAX_FRAMES_QUEUED) this.drawNow();
    else this.schedule();
  }

  private enqueue(): void {
    const { gl } = this;
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    this.lastFinished = new Promise((finish) => this.queue.push({ fence, since: performance.now(), finish }));
    this.pollLater();
  }

  private pollLater(): void {
    clearTimeout(this.pollTimer);
    if (this.queue.length === 0) return;
    const pause = Math.min(POLL_MS.longest, POLL_MS.first + (performance.now() - this.queue[0].since) / 16);
    this.pollTimer = setTimeout(() => {
      this.retireFinished();
      this.pollLater();
      this.schedule();
    }, pause);
  }

  private retireFinished(): void {
    const { gl, queue } = this;
    while (queue.length > 0) {
      const { fence, since, finish } = queue[0];
      if (fence && !gl.isContextLost() && gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED) return;
      if (fence && gl.isSync(fence)) gl.deleteSync(fence);
      const now = performance.now();
      queue.shift();
      // The GPU begins the next frame only now.
      if (queue.length > 0) queue[0].since = now;
      this.costMs = now - since;
      this.restUntil = now + Math.min(LONGEST_REST_MS, (this.costMs - SLOW_FRAME_MS) * REST_PER_SLOW_MS);
      finish();
    }
  }
}
