import { vi } from 'vitest';

export const never = () => new Promise<never>(() => {});
export const sleep = (seconds: number) => new Promise((resolve) => setTimeout(resolve, seconds * 1000));
export const pass = (seconds: number) => vi.advanceTimersByTimeAsync(seconds * 1000);

/** What a promise has given so far: its value, the message of its error, or `waiting`. */
export const outcome = (call: Promise<unknown>) => {
  const seen = { value: 'waiting' as unknown };
  call.then(
    (value) => Object.assign(seen, { value }),
    (error) => Object.assign(seen, { value: error.message }),
  );
  return seen;
};
