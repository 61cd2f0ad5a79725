import { type ReactElement, useState } from 'react';
import { LONGEST_PATH_MS } from '../../features/video/path-edits';
import { TextField } from '../kit';

interface SecondsFieldProps {
  label: string;
  ms: number;
  onChange(ms: number): void;
}

/** What is typed counts once the field is left. */
export function SecondsField({ label, ms, onChange }: SecondsFieldProps): ReactElement {
  const [typed, setTyped] = useState<string | null>(null);
  const typedMs = typed?.trim() ? Math.round(Number(typed.replace(',', '.')) * 1000) : Number.NaN;
  const isValid = typedMs >= 0 && typedMs <= LONGEST_PATH_MS;
  function commit(): void {
    if (isValid) onChange(typedMs);
    setTyped(null);
  }
  return (
    <TextField
      label={label}
      inputMode="decimal"
      value={typed ?? String(Math.round(ms) / 1000)}
      error={typed && !isValid ? 'Give seconds, such as 2.5, up to a day.' : null}
      onChange={setTyped}
      onBlur={commit}
      onKeyDown={({ key }) => key === 'Enter' && commit()}
    />
  );
}
