/** `3:07`, or `1:03:07` from an hour. With `hundredths`, `3:07.25`. */
export function timeText(ms: number, hundredths = false): string {
  const two = (value: number): string => String(Math.floor(value)).padStart(2, '0');
  const minutes = Math.floor(ms / 60_000);
  const lead = minutes >= 60 ? `${Math.floor(minutes / 60)}:${two(minutes % 60)}` : minutes;
  return `${lead}:${two((ms / 1000) % 60)}${hundredths ? `.${two((ms / 10) % 100)}` : ''}`;
}
