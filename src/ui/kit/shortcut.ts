import { useEffect, useEffectEvent } from 'react';
import { isTyping } from '../../camera/keys';

/** Runs an action on a key, named as in `KeyboardEvent.key` with letters in lower case, unless the user is typing. */
export function useShortcut(key: string, action: (event: KeyboardEvent) => void): void {
  const run = useEffectEvent(action);
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.repeat || isTyping(event) || keyOf(event) !== key) return;
      event.preventDefault();
      run(event);
    };
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, [key]);
}

/** A layout without Latin letters goes by where the key lies. */
function keyOf({ key = '', code }: KeyboardEvent): string {
  if (key.length !== 1) return key;
  return (/\p{L}/u.test(key) && !/[a-z]/i.test(key) ? code.replace('Key', '') : key).toLowerCase();
}
