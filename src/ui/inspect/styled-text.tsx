import type { CSSProperties, ReactElement } from 'react';
import type { Span } from '../../world/text';

function styleOf({ color, bold, italic, underlined, strikethrough }: Span, onDark: boolean): CSSProperties {
  return {
    // The game's black and dark blue could not be read on a dark panel.
    color: color && onDark ? `oklch(from ${color} max(l, 0.68) c h)` : color,
    fontWeight: bold ? 700 : undefined,
    fontStyle: italic ? 'italic' : undefined,
    textDecorationLine:
      [underlined && 'underline', strikethrough && 'line-through'].filter(Boolean).join(' ') || undefined,
  };
}

/** Text from a save, with its colours and styles. What the game scrambles is shown as it is written. */
export function StyledText({ spans, onDark = true }: { spans: readonly Span[]; onDark?: boolean }): ReactElement {
  return (
    <span className="styled-text">
      {spans.map((span, index) => (
        <span key={index} style={styleOf(span, onDark)}>
          {span.text}
        </span>
      ))}
    </span>
  );
}

/** One line under another. */
export function StyledLines({ lines, onDark }: { lines: readonly Span[][]; onDark?: boolean }): ReactElement[] {
  return lines.map((spans, index) => (
    <p key={index} className="styled-line">
      <StyledText spans={spans} onDark={onDark} />
    </p>
  ));
}
