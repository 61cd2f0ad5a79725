import type { Origin } from './origin';
import { preprocess } from './preprocess';
import { SourceFiles } from './source-files';
import { linesOf } from './tokens';

export interface Property {
  key: string;
  value: string;
  origin: Origin;
}

const DIRECTIVE = /^\s*#(?:if|ifdef|ifndef|elif|else|endif|define|undef)\b/;
/** Stands for a closing backslash, so that directives can come between the lines of one value. */
const GOES_ON = '\u21b5';
const OWN_KEY = /^(?:block|uniform|variable)\.[\w.]+\s*=/;

/** The entries of a preprocessed `.properties` file in their order; none when the pack lacks it. */
export function readProperties(files: SourceFiles, file: string, defines: ReadonlyMap<string, string>): Property[] {
  const text = files
    .text(file)
    .split(/\r\n?|\n/)
    .map((line) => {
      if (DIRECTIVE.test(line)) return line;
      return /^\s*#/.test(line) ? '' : line.trimEnd().replace(/\\$/, ` ${GOES_ON}`).replaceAll('/*', '/ *');
    })
    .join('\n');
  const properties: Property[] = [];
  let unfinished: Property | undefined;
  for (const { text: line, origin } of linesOf(preprocess(new SourceFiles([[file, text]]), file, defines))) {
    const goesOn = line.endsWith(GOES_ON);
    const content = (goesOn ? line.slice(0, -1) : line).trim();
    const equals = content.indexOf('=');
    if (unfinished && !OWN_KEY.test(content)) unfinished.value = `${unfinished.value} ${content}`;
    else if (equals > 0) {
      unfinished = { key: content.slice(0, equals).trim(), value: content.slice(equals + 1), origin };
      properties.push(unfinished);
    }
    if (!goesOn) unfinished = undefined;
  }
  return properties.map((property) => ({ ...property, value: property.value.trim() }));
}
