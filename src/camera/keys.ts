const ARROWS = ['ArrowUp', 'ArrowDown', 'ArrowLeft', 'ArrowRight'];
/** By place on the keyboard, so that they lie together in every layout. */
const LETTERS = new Set(['KeyW', 'KeyA', 'KeyS', 'KeyD', 'KeyQ', 'KeyE']);
/** Buttons, sliders and lists use these too, so they steer only while none of those has the focus. */
const SHARED = new Set([...ARROWS, 'Space', 'Shift']);
/** By character, since layouts put them in different places. */
const ZOOM: Record<string, string> = { '+': 'ZoomIn', '=': 'ZoomIn', '-': 'ZoomOut', _: 'ZoomOut' };

const TEXT_ENTRY =
  'textarea, select, dialog, [contenteditable], input:not([type=range], [type=checkbox], [type=radio], [type=file])';

/**
 * A combination that is the browser's or the system's. Many layouts type `[` and `]` with Option, or with AltGr, which
 * Windows reports as Control and Alt. So punctuation is no combination.
 */
function isChord({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  return metaKey || (altKey ? !/^\p{P}$/u.test(key) : ctrlKey);
}

/** True where a key press belongs to a text field, a dialog or the browser, and is no shortcut of ours. */
export function isTyping(event: KeyboardEvent): boolean {
  if (event.defaultPrevented || isChord(event)) return true;
  return event.target instanceof Element && event.target.closest(TEXT_ENTRY) !== null;
}

/** The name that the controls know a key by, or null if this press does not steer. */
export function steeringKeyOf(event: KeyboardEvent, isOnView: boolean): string | null {
  const name = event.key === 'Shift' ? 'Shift' : (ZOOM[event.key] ?? event.code);
  const steers = LETTERS.has(name) || event.key in ZOOM || (isOnView && SHARED.has(name));
  return steers && !isTyping(event) ? name : null;
}

/** The steering keys that are down. A tap that ends between two frames still counts for one. */
export class HeldKeys {
  private readonly down = new Map<string, string>();
  private readonly sinceLastFrame = new Set<string>();

  press(code: string, name = code): void {
    this.down.set(code, name);
    this.sinceLastFrame.add(name);
  }

  release(code: string): void {
    this.down.delete(code);
  }

  releaseAll(): void {
    this.down.clear();
  }

  has(...names: string[]): boolean {
    return names.some((name) => this.sinceLastFrame.has(name));
  }

  /** -1, 0 or 1. */
  axis(negative: string[], positive: string[]): number {
    return Number(this.has(...positive)) - Number(this.has(...negative));
  }

  endFrame(): void {
    this.sinceLastFrame.clear();
    for (const name of this.down.values()) this.sinceLastFrame.add(name);
  }
}
