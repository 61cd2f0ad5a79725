/** Puts frames into a file. */
export interface FrameWriter {
  /** Takes the picture before it returns. Resolves when there is room for the next. */
  add(picture: HTMLCanvasElement): Promise<void>;
  finish(): Promise<void>;
  cancel(): Promise<void>;
}
