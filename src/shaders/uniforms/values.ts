import type { Patch } from '../patch';
import { evaluate, type Value } from './formula';
import type { FrameState } from './frame-state';
import { BUILT_IN_UNIFORMS } from './iris';

/** Gives the value of any built-in or custom uniform in this state, working each out once. */
export function uniformValues(
  patch: Pick<Patch, 'formulas' | 'constants'>,
  state: FrameState,
): (name: string) => Value {
  const known = new Map<string, Value>();

  function compute(name: string): Value {
    const formula = patch.formulas.get(name);
    if (!formula) return [BUILT_IN_UNIFORMS.get(name)?.compute(state, patch.constants) ?? 0].flat();
    const value = evaluate(formula.term, lookUp);
    if (formula.type === 'bool') return [+(value[0] !== 0)];
    if (formula.type === 'int') return [Math.trunc(value[0])];
    return Array.from({ length: Number(formula.type[3]) || 1 }, (_, i) => value[i] ?? value[0]);
  }

  function lookUp(name: string): Value {
    const value = known.get(name) ?? compute(name);
    known.set(name, value);
    return value;
  }

  return lookUp;
}
