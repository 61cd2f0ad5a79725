import { type ReactNode, useState } from 'react';
import { TextField } from '../kit';

const FEW = 8;

/** The items that hold what is typed, and the field to type in, which a short list does without. */
export function useFilter<T>(
  label: string,
  items: readonly T[],
  textOf: (item: T) => string,
): [found: T[], field: ReactNode] {
  const [typed, setTyped] = useState('');
  const wanted = items.length > FEW ? typed.trim().toLowerCase() : '';
  const field = items.length > FEW && (
    <TextField label={label} placeholder={label} type="search" hideLabel value={typed} onChange={setTyped} />
  );
  return [items.filter((item) => textOf(item).toLowerCase().includes(wanted)), field];
}
