import type { Problem } from '../../voxel/problem';

export interface Cause {
  key: string;
  severity: Problem['severity'];
  /** The message that its problems share, with an ellipsis for each detail in which they differ. */
  summary: string;
  problems: Problem[];
}

const SEVERITIES = ['error', 'warning', 'notice'];
/** Asides in brackets, file names, namespaced ids and numbers. */
const DETAIL = /(?<=\()[^()]+(?=\))|\S+\.(?:mc[acr]|linear|dat|json|png)\b|\b[\w.-]+:[\w./-]*\w|-?\b\d+(?:[.,]\d+)*/gi;

/** Problems that differ only in their details, gravest and then most frequent first. */
export function groupByCause(problems: readonly Problem[]): Cause[] {
  const causes = new Map<string, Cause>();
  for (const problem of problems) {
    const { severity, message } = problem;
    const key = `${severity} ${message.replace(DETAIL, '…')}`;
    const cause = causes.get(key) ?? { key, severity, summary: message, problems: [] };
    causes.set(key, cause);
    cause.problems.push(problem);
  }
  return [...causes.values()]
    .map((cause) => ({ ...cause, summary: sharedMessage(cause.problems), problems: cause.problems.sort(byPlace) }))
    .sort(
      (a, b) =>
        SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || b.problems.length - a.problems.length,
    );
}

/** They arrive in the order that the workers finish in. Those without a chunk keep theirs, and come first. */
function byPlace({ chunk: a }: Problem, { chunk: b }: Problem): number {
  return a && b ? a[0] - b[0] || a[1] - b[1] : Number(Boolean(a)) - Number(Boolean(b));
}

function sharedMessage(problems: Problem[]): string {
  const details = problems.map(({ message }) => message.match(DETAIL) ?? []);
  let index = -1;
  return problems[0].message.replace(DETAIL, (detail) => {
    index++;
    return details.every((others) => others[index] === detail) ? detail : '…';
  });
}
