import { type BranchTag, childrenOf, isBranch, sizeOf, type Tag } from '../../nbt/tag';
import { leafText, snbtKey } from './write';

/** One line of the tree. */
export interface Row {
  /** The same for the same tag, whatever is open or searched for. */
  id: string;
  name: string;
  /** As the game's `/data` takes it. */
  path: string;
  node: Tag;
  depth: number;
  isOpen: boolean;
  isMatch: boolean;
  /** Set when the row stands for a part of a long branch: the index of its first item, and the branch's id. */
  part?: { start: number; of: string };
}

/** A longer branch opens in parts, since browsers limit the height of a page. */
const PART = 1000;
export const MAX_MATCHES = 2000;

function rootRow(node: Tag, name: string): Row {
  return { id: '', name, path: '', node, depth: 0, isOpen: false, isMatch: false };
}

function childRow(parent: Row, index: number, [name, node]: [string | number, Tag]): Row {
  const place = (parent.part?.start ?? 0) + index;
  const key = typeof name === 'string' ? name : null;
  const step =
    key === null ? `[${place}]` : `${parent.path && '.'}${key.includes('.') ? JSON.stringify(key) : snbtKey(key)}`;
  return {
    id: `${parent.part?.of ?? parent.id}/${place}`,
    name: key === null ? String(place) : key || '""',
    path: parent.path + step,
    node,
    depth: parent.depth + 1,
    isOpen: false,
    isMatch: false,
  };
}

function childRows(parent: Row, branch: BranchTag): Row[] {
  const length = sizeOf(branch);
  if (length <= PART) return Array.from(childrenOf(branch), (child, index) => childRow(parent, index, child));
  const size = length > PART ** 2 ? PART ** 2 : PART;
  const of = parent.part?.of ?? parent.id;
  const fields = branch instanceof Map ? [...branch] : [];
  return Array.from({ length: Math.ceil(length / size) }, (_, index) => {
    const [from, to] = [index * size, Math.min(length, (index + 1) * size)];
    const start = (parent.part?.start ?? 0) + from;
    const node = branch instanceof Map ? new Map(fields.slice(from, to)) : branch.slice(from, to);
    const name = `${start} to ${start + to - from - 1}`;
    return {
      ...parent,
      id: `${parent.id}/${name}`,
      name,
      node,
      depth: parent.depth + 1,
      isMatch: false,
      part: { start, of },
    };
  });
}

function addRows(row: Row, isOpen: (id: string) => boolean, rows: Row[]): void {
  const { node } = row;
  row.isOpen = isBranch(node) && isOpen(row.id);
  rows.push(row);
  if (row.isOpen && isBranch(node)) for (const child of childRows(row, node)) addRows(child, isOpen, rows);
}

/** The root starts open and all else closed; `toggled` holds the ids of the rows that are the other way. */
export function visibleRows(root: Tag, name: string, toggled: ReadonlySet<string>): Row[] {
  const rows: Row[] = [];
  addRows(rootRow(root, name), (id) => toggled.has(id) !== (id === ''), rows);
  return rows;
}

/** The tags whose name or value holds the text, under the branches that lead to them. A toggled match opens in full. */
export function matchingRows(
  root: Tag,
  name: string,
  text: string,
  toggled: ReadonlySet<string>,
): { rows: Row[]; matches: number } {
  const wanted = text.toLowerCase();
  const mayBeNumber = /^[\d.e+-]+$|^(nan|infinity)$/.test(wanted);
  const holds = (words: string): boolean => words.toLowerCase().includes(wanted);
  const rows: Row[] = [];
  let matches = 0;

  /** `rowOf` is called only on the way to a match, as most tags lead to none. */
  const visit = (node: Tag, key: string, rowOf: () => Row, outer: () => void): void => {
    const isMatch =
      holds(key) || (!isBranch(node) && (typeof node === 'string' || mayBeNumber) && holds(leafText(node)));
    let row: Row | undefined;
    const show = (): Row => {
      if (row) return row;
      outer();
      row = { ...rowOf(), isMatch };
      rows.push(row);
      return row;
    };
    if (isMatch) matches++;
    if (isMatch && toggled.has(show().id)) {
      addRows(rows.pop() as Row, (id) => toggled.has(id), rows);
      return;
    }
    if (!isBranch(node) || (ArrayBuffer.isView(node) && !mayBeNumber)) return;
    const open = (): void => {
      show().isOpen = true;
    };
    let passed = 0;
    for (const child of childrenOf(node)) {
      if (matches >= MAX_MATCHES) break;
      const index = passed++;
      visit(child[1], typeof child[0] === 'string' ? child[0] : '', () => childRow(show(), index, child), open);
    }
  };
  visit(
    root,
    '',
    () => rootRow(root, name),
    () => {},
  );
  return { rows, matches };
}
