const ARROWS = ['ArrowUp', 'ArrowDown', 'ArrowLeft', 'ArrowRight'];
/** By place on the keyboard, so that they lie together in every layout. */
const LETTERS = new Set(['KeyW', 'KeyA', 'KeyS', 'KeyD', 'KeyQ', 'KeyE']);
/** Buttons, sliders and lists use these too, so they steer only while none of those has the focus. */
const SHARED = new Set([...ARROWS, 'Space', 'Shift']);
/** By character, since layouts put them in different places. */
const ZOOM: Record<string, string> = { '+': 'ZoomIn', '=': 'ZoomIn', '-': 'ZoomOut', _: 'ZoomOut' };

const TEXT_ENTRY =
  'textarea, select, dialog, [contenteditable], input:not([type=range], [type=checkbox], [type=radio], [type=file])';

/** True where a key press belongs to a text field, a dialog or the browser, and is no shortcut of ours. */
export function isTyping(event: KeyboardEvent): boolean {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return true;
  return event.target instanceof Element && event.target.closest(TEXT_ENTRY) !== null;
}

/** The steering keys that are down. A tap that ends between two frames still counts for one. */
export class HeldKeys {
  private readonly down = new Map<string, string>();
  private readonly sinceLastFrame = new Set<string>();

  listen(canvas: HTMLElement, onPress: () => void): void {
    window.addEventListener('keydown', (event) => {
      const name = event.key === 'Shift' ? 'Shift' : (ZOOM[event.key] ?? event.code);
      const onView = event.target === canvas || event.target === document.body;
      if (isTyping(event) || !(LETTERS.has(name) || event.key in ZOOM || (onView && SHARED.has(name)))) return;
      if (ARROWS.includes(name)) event.preventDefault();
      this.press(event.code, name);
      onPress();
    });
    window.addEventListener('keyup', (event) => {
      // macOS sends no keyup for keys released while Command is down.
      if (event.key === 'Meta') this.down.clear();
      this.release(event.code);
    });
    window.addEventListener('blur', () => this.down.clear());
  }

  press(code: string, name = code): void {
    this.down.set(code, name);
    this.sinceLastFrame.add(name);
  }

  release(code: string): void {
    this.down.delete(code);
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
