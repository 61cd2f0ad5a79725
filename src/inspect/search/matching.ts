import { parseState } from '../../voxel/state';

export type Matcher = (text: string) => boolean;

export function shortId(id: string): string {
  return id.replace(/^minecraft:/, '');
}

function simplified(text: string): string {
  return text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();
}

/** Finds the words anywhere, in any case. No words match everything. */
export function wordsMatcher(wanted: string): Matcher {
  const words = simplified(wanted);
  return (text) => simplified(text).includes(words);
}

/** With a namespace it is one exact id, and a namespace alone is all of its ids. Otherwise it is any part of a name. */
export function idMatcher(wanted: string): Matcher {
  const part = simplified(wanted).replaceAll(' ', '_');
  if (part.endsWith(':')) return (id) => id.toLowerCase().startsWith(part);
  if (part.includes(':')) return (id) => id.toLowerCase() === part;
  return (id) => shortId(id).toLowerCase().includes(part);
}

/** An id as `idMatcher` takes it, and after it in brackets any properties that the state must have. */
export function stateMatcher(wanted: string): Matcher {
  const text = simplified(wanted);
  const matchesId = idMatcher(text.split('[')[0]);
  const needed = Object.entries(parseState(text).properties);
  return (state) => {
    const { name, properties } = parseState(state);
    return matchesId(name) && needed.every(([key, value]) => properties[key] === value);
  };
}

/** Why this cannot be searched for as a block, if it cannot. */
export function faultInState(wanted: string): string | null {
  const text = simplified(wanted);
  if (text === '') return 'Type a block, or part of its name.';
  const isWellFormed = /^[^[\]=]*(\[ ?(\w+ ?= ?[\w.-]+ ?(, ?|(?=\]|$)))*\]?)?$/.test(text);
  return isWellFormed ? null : 'Write properties like oak_stairs[facing=east,half=top].';
}
