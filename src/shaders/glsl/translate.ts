import { Cursor } from '../source/cursor';
import { type Diagnostic, type Origin, SourceError } from '../source/origin';
import type { Token } from '../source/tokens';
import { Globals } from './globals';
import { withAuthorsNames } from './names';
import { BOOL, builtInType, INT, type Scalar, shaped, type Type } from './types';
import { type Entity, Unit } from './unit';

/** A uniform or a sampler. */
export interface Declared {
  name: string;
  type: string;
}

export interface TranslatedOutput {
  location: number;
  /** The global variable that the patch writes. */
  code: string;
  scalar: Scalar;
  components: number;
}

/** GLSL ES 3.00 declarations, to follow a `#version` line and come before a `main`. */
export interface Translation {
  /** Among them is `void patch_initialise()`, to be called first. */
  code: string;
  /** One for each line of `code`. */
  origins: Origin[];
  /** Only those that the entry point leads to. */
  inputs: Declared[];
  /** The samplers of which it takes three channels or more at once, as from a picture. */
  readAsColour: string[];
  outputs: TranslatedOutput[];
  diagnostics: Diagnostic[];
}

export interface TranslationRequest {
  tokens: readonly Token[];
  /** Blamed for what belongs to no line. */
  origin: Origin;
  inputs: readonly Declared[];
  /** The function to keep, with all that it needs. */
  entry: { name: string; parameters: number; declaration: string };
  explain(undeclaredName: string): string;
}

/** The host declares and sets the `patch_` ones. Its own depth is not the one that a patch expects. */
const STAGE_VARIABLES: [name: string, code: string, type: Type][] = [
  ['gl_FragCoord', 'patch_fragCoord', shaped('float', 4)],
  ['gl_FragDepth', 'patch_fragCoord.z', shaped('float')],
  ['gl_FrontFacing', 'gl_FrontFacing', BOOL],
  ['gl_HelperInvocation', 'false', BOOL],
  ['lodescope_level', 'patch_level', INT],
];

/**
 * Translates preprocessed desktop GLSL in one pass that parses, works out types and writes the result.
 * Throws a `SourceError` for bad syntax; other faults are in `diagnostics`, or left for the browser's compiler.
 */
export function translate(request: TranslationRequest): Translation {
  const unit = new Unit(new Cursor(request.tokens, request.origin), request.explain);
  const globals = new Globals(unit);
  for (const [name, code, type] of STAGE_VARIABLES) unit.scope.variables.set(name, { code, type, constant: false });
  for (const { name, type } of request.inputs) globals.addInput(name, builtInType(type) as Type);
  while (!unit.cursor.done) globals.parseDeclaration();

  const { name, parameters, declaration } = request.entry;
  const entry = unit.functions.get(name)?.find((form) => form.defined && form.parameters.length === parameters);
  if (!entry) throw new SourceError(request.origin, `The patch must define ${declaration}.`);
  const reached = reachedFrom([entry.entity, ...globals.outputs.map((output) => output.entity)]);
  const items = unit.items.filter((item) => reached.has(item.owner));
  const initialisers = items.map((item) => item.initialiser ?? '').join('');
  const marked = `${items.map((item) => item.code).join('')}\nvoid patch_initialise() {${initialisers}\n}`;

  // A fault in code that never runs does no harm here, but Voxy would refuse it.
  const unreached = [...reachedFrom(unit.items.map((item) => item.owner))].filter((entity) => !reached.has(entity));
  const harmless = unreached.flatMap((entity) => entity.faults).filter((fault) => fault.severity === 'error');
  const diagnostics = [
    ...[...reached].flatMap((entity) => entity.faults),
    ...harmless.map((fault): Diagnostic => ({ ...fault, severity: 'warning' })),
  ];
  const colourReads = [...reached].flatMap((entity) => entity.reads).filter((read) => read.channels >= 3);
  return {
    ...unit.resolveMarks(marked, request.origin),
    inputs: globals.inputs
      .filter(({ entity }) => reached.has(entity))
      .map(({ name, type }) => ({ name, type: type.name })),
    readAsColour: [...new Set(colourReads.map((read) => withAuthorsNames(read.sampler)))],
    outputs: globals.outputs.map(({ location, code, type }) => ({
      location,
      code,
      scalar: type.scalar ?? 'float',
      components: type.rows,
    })),
    diagnostics: diagnostics.map((fault) => ({ ...fault, message: withAuthorsNames(fault.message) })),
  };
}

function reachedFrom(roots: Entity[]): Set<Entity> {
  const reached = new Set(roots);
  for (const entity of reached) for (const used of entity.uses) reached.add(used);
  return reached;
}
