import { ColorRun } from '../../protocol/wire/color-runs.js';
import type { Rgba } from '../../protocol/values/colors.js';
import type { CommandName } from '../../protocol/commands/table.js';
import { SnapwireError, at, locate } from '../../protocol/errors.js';
import type { Rect } from '../../protocol/values/geometry.js';
import { enforce } from '../../protocol/limits.js';
import { affine, perspective, rotation, scaling, translation } from '../../protocol/values/matrices.js';
import type { Segments, ParsedStroke } from '../../protocol/values/paths.js';
import type { ParsedCommand, ParsedStep } from '../../protocol/commands/streams.js';
import { prepareCairoCalls } from './cairo/run.js';
import { boxSteps } from './css/boxes.js';
import { cursorSteps, styledTextSteps, styledTextWarnings } from './css/text.js';
import { stretch } from '../geometry/affine.js';
import { squareOutline } from '../geometry/outlines.js';
import { countDashes, pathBounds, strokeBounds } from '../geometry/path-measures.js';
import { isEmpty } from '../geometry/rects.js';
import { prepareShader } from '../render/shaders/shader.js';
import { glyphDrawing, textDrawing, textLinks } from './text.js';
import { Item, NOTHING, borrowed, colorContainer, type Drawing, type Operation, type Parsed } from '../scene/items.js';
import { Recorder } from './recorder.js';
import type { CommandScope, Loaded, RecordingScope } from './scope.js';
import { styleWarnings } from './css/unused-rules.js';
import { warningItem, warningsIn, withNaturalSize } from '../scene/warnings.js';
import type { Warning } from '../../protocol/warnings.js';

type Handler<Command> = (command: Command, recorder: Recorder, scope: RecordingScope) => void;

const append: Handler<Operation> = (operation, recorder) => recorder.add(new Item(operation));
const push: Handler<Operation> = (operation, recorder) => recorder.push(operation);
const pushTwo: Handler<Operation> = (operation, recorder) => recorder.push(operation, 2);

const appendBoxShadow: Handler<Parsed<'appendInsetShadow' | 'appendOutsetShadow'>> = (command, recorder, scope) => {
  checkBlur(command[6], scope, 'blurRadius');
  recorder.add(new Item(command));
};

const renderBox =
  (part: 'background' | 'frame' | 'focus'): Handler<Parsed<'renderBackground' | 'renderFrame' | 'renderFocus'>> =>
  ([, given, ...rect], recorder, scope) => {
    const style = named(given, 'style', scope);
    recorder.add(expand(boxSteps(part, style, rect, scope), 'style', scope));
    warn(recorder, styleWarnings(style));
  };

/** What each command adds to the display tree. */
const handlers: { [Name in CommandName]: Handler<Parsed<Name>> } = {
  appendColor: append,
  appendBorder: append,
  appendLinearGradient: append,
  appendRepeatingLinearGradient: append,
  appendRadialGradient: append,
  appendRepeatingRadialGradient: append,
  appendConicGradient: append,
  appendHitRegion: append,
  appendAccessibleRegion: ([, ...region], recorder) => recorder.add(new Item(['appendHitRegion', ...region])),
  appendLink: append,
  appendPaste: append,
  appendInsetShadow: appendBoxShadow,
  appendOutsetShadow: appendBoxShadow,
  appendTexture: ([, id, rect], recorder, scope) =>
    recorder.add(new Item(['texture', at(['texture'], () => scope.get(id, 'texture')), rect])),
  appendScaledTexture: ([, id, filter, rect], recorder, scope) =>
    recorder.add(new Item(['scaledTexture', at(['texture'], () => scope.get(id, 'texture')), rect, filter])),
  appendFill: ([, path, rule, color], recorder) =>
    recorder.add(solid(['pushFill', path, rule], color, pathBounds(path))),
  appendStroke: ([, path, stroke, color], recorder, scope) => {
    checkDashes(path, stroke, scope);
    recorder.add(solid(['pushStroke', path, stroke], color, strokeBounds(path, stroke)));
  },
  appendLayout: ([, text, color], recorder, scope) => {
    draw(recorder, 'text', () => textDrawing(inline(text, 'text', scope), color, scope));
    for (const link of textLinks(inline(text, 'text', scope), scope)) recorder.add(new Item(link));
  },
  appendGlyphs: ([, run, color, offset = [0, 0]], recorder, scope) =>
    draw(recorder, 'run', () => glyphDrawing(run, color, offset, scope)),
  appendNode: ([, id], recorder, scope) => recorder.add(new Item(['node', id], [at(['node'], () => scope.node(id))])),
  appendCairo: ([, rect, calls], recorder, scope) =>
    recorder.add(new Item(['cairo', at(['calls'], () => prepareCairoCalls(calls, scope)), rect])),
  appendPaintable: ([, id, rect], recorder, scope) => {
    const item = at(['paintable'], () => paintable(id, rect, scope));
    if (item.hasWarnings) warn(recorder, warningsIn(scope.paintable(id).tree, ['resources', id, 'commands']));
    recorder.add(item);
  },
  appendWidget: ([, root, width, height], recorder, scope) => {
    const { commands, warnings, naturalSize } = at(['root'], () => scope.widgetCommands(root, width, height));
    warn(recorder, warnings);
    recorder.add(withNaturalSize(expand(commands, 'root', scope), naturalSize));
  },

  pushOpacity: push,
  pushRoundedClip: push,
  pushColorMatrix: push,
  pushRepeat: push,
  pushFill: push,
  pushDebug: push,
  pushComponentTransfer: push,
  pushCopy: push,
  pushIsolation: push,
  pushComposite: pushTwo,
  pushDisplacement: pushTwo,
  pushArithmetic: pushTwo,
  pushBlend: pushTwo,
  pushCrossFade: pushTwo,
  pushMask: pushTwo,
  pushClip: ([, rect], recorder) => recorder.push(['pushRoundedClip', squareOutline(rect)]),
  pushBlur: (command, recorder, scope) => {
    checkBlur(command[1], scope, 'radius');
    recorder.push(command);
  },
  pushShadow: (command, recorder, scope) => {
    command[1].forEach(([, , , radius], index) => checkBlur(radius, scope, 'shadows', index, 3));
    recorder.push(command);
  },
  pushStroke: (command, recorder, scope) => {
    checkDashes(command[1], command[2], scope);
    recorder.push(command);
  },
  pushGlShader: ([, shader, rect, uniforms = {}], recorder, scope) => {
    const { source } = at(['shader'], () => inline(shader, 'shader', scope));
    at(['shader', 'source'], () => enforce(scope.limits, 'textLength', source.length));
    const prepared = prepareShader(source, uniforms);
    recorder.push(['shader', prepared, rect], prepared.textureCount);
  },

  glShaderPopTexture: (_, recorder) => {
    const { children, childCount } = recorder.open;
    if (children.length === childCount) throw textureMismatch(childCount, 'Remove this "glShaderPopTexture".');
    recorder.endChild();
  },
  pop: (_, recorder) => {
    const { operation, children, childCount } = recorder.open;
    if (operation[0] !== 'shader') recorder.endChild();
    else if (children.length < childCount || recorder.finish() !== NOTHING) {
      throw textureMismatch(childCount, 'End each with "glShaderPopTexture", and draw nothing after the last.');
    }
    if (children.length === childCount) recorder.close();
  },
  save: (_, recorder) => recorder.save(),
  restore: (_, recorder) => recorder.restore(),

  translate: (command, recorder) => recorder.transform(translation(command[1][0], command[1][1])),
  translate3d: ([, vector], recorder) => recorder.transform(translation(...vector)),
  rotate: ([, degrees], recorder) => recorder.transform(rotation(degrees)),
  rotate3d: ([, degrees, axis], recorder) => recorder.transform(rotation(degrees, ...axis)),
  scale: ([, x, y], recorder) => recorder.transform(scaling(x, y)),
  scale3d: ([, x, y, z], recorder) => recorder.transform(scaling(x, y, z)),
  perspective: ([, depth], recorder) => recorder.transform(perspective(depth)),
  transform: ([, matrix], recorder) => recorder.transform(matrix),
  transformMatrix: ([, matrix], recorder) => recorder.transform(matrix),

  renderBackground: renderBox('background'),
  renderFrame: renderBox('frame'),
  renderFocus: renderBox('focus'),
  renderLayout: ([, givenStyle, x, y, givenText], recorder, scope) => {
    const [style, text] = [named(givenStyle, 'style', scope), named(givenText, 'text', scope)];
    const steps = styledTextSteps(style, x, y, text, scope);
    warn(recorder, styledTextWarnings(style, text, scope));
    recorder.add(expand(steps, 'style', scope));
  },
  renderInsertionCursor: ([, style, x, y, text, ...caret], recorder, scope) => {
    const steps = cursorSteps(named(style, 'style', scope), x, y, named(text, 'text', scope), ...caret, scope);
    warn(recorder, styleWarnings(named(style, 'style', scope)));
    recorder.add(expand(steps, 'style', scope));
  },
};

const handlersByName = new Map(Object.entries(handlers) as [string, Handler<ParsedCommand>][]);

/** Turns a valid stream into a display tree. The path of an error starts at the command's index. */
export function record(steps: readonly (ParsedStep | Drawing | Item)[], scope: RecordingScope): Item {
  const recorder = new Recorder();
  try {
    for (const step of steps) {
      if (Array.isArray(step)) handlersByName.get(step[0])?.(step as unknown as ParsedCommand, recorder, scope);
      else if (step instanceof Item) recorder.add(step);
      else recorder.add(step instanceof ColorRun ? colorContainer(step) : new Item(['drawing', step as Drawing]));
      recorder.command += step instanceof ColorRun ? step.count : 1;
    }
  } catch (error) {
    throw locate(error, recorder.command);
  }
  return recorder.finish();
}

/** Records what an argument stands for. The client never saw these steps, so a fault in one is the argument's. */
function expand(steps: readonly (ParsedCommand | Drawing | Item)[], argument: string, scope: RecordingScope): Item {
  try {
    return borrowed(record(steps, scope));
  } catch (error) {
    if (error instanceof SnapwireError) error.path = argument;
    throw error;
  }
}

/** An argument that is inline or an id. */
function inline<Value, Type extends keyof Loaded>(
  value: Value | string,
  type: Type,
  scope: CommandScope,
): Value | Loaded[Type] {
  return typeof value === 'string' ? scope.get(value, type) : value;
}

/** The same, for an argument that has its type's name. */
const named: typeof inline = (value, type, scope) => at([type], () => inline(value, type, scope));

function draw(recorder: Recorder, argument: string, make: () => Drawing): void {
  recorder.add(new Item(['drawing', at([argument], make)]));
}

/** Of two warnings that say the same, the first is reported. So this goes before steps that the client never saw. */
function warn(recorder: Recorder, warnings: readonly Warning[]): void {
  if (warnings.length > 0) recorder.add(warningItem(warnings));
}

function solid(shape: Parsed<'pushFill' | 'pushStroke'>, color: Rgba, bounds: Rect): Item {
  return new Item(shape, [new Item(['appendColor', color, bounds])]);
}

function paintable(id: string, rect: Rect, scope: RecordingScope): Item {
  if (scope.typeOf(id) === 'texture') return new Item(['texture', scope.get(id, 'texture'), rect]);
  const { tree, viewport } = scope.paintable(id);
  if (isEmpty(viewport)) return borrowed(NOTHING);
  const clipped = new Item(['pushRoundedClip', squareOutline(viewport)], [tree]);
  return borrowed(new Item(['transform', affine(...stretch(viewport, rect))], [clipped]));
}

function checkBlur(radius: number, { limits }: CommandScope, ...place: (string | number)[]): void {
  at(place, () => enforce(limits, 'blurRadius', radius));
}

function checkDashes(path: Segments, stroke: ParsedStroke, { limits }: CommandScope): void {
  at(['stroke', 'dash'], () => enforce(limits, 'dashes', countDashes(path, stroke)));
}

function textureMismatch(count: number, remedy: string): SnapwireError {
  return new SnapwireError('invalid-shader', `The shader takes ${count} texture${count === 1 ? '' : 's'}. ${remedy}`);
}
