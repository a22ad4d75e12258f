import { createCanvas, type Canvas, type Image, type Path2D, type SKRSContext2D } from '@napi-rs/canvas';
import type { Rgba } from '../../protocol/values/colors.js';
import type { Outline } from '../../protocol/values/geometry.js';
import type { ParsedCommand } from '../../protocol/commands/streams.js';
import type { Segments } from '../../protocol/values/paths.js';
import type { ParsedText } from '../../protocol/values/text.js';
import { cssColor } from './css.js';
import { text } from './skia-text.js';

export type Step = (context: SKRSContext2D) => void;

interface Assets {
  image(id: string): Image;
  /** A canvas of the frame's size, which is kept from frame to frame. */
  layer(depth: number): Canvas;
  /** Gives a path when it is drawn. */
  path(segments: Segments): () => Path2D;
}

/** Turns the commands that the benchmark's scenes use into canvas calls, and refuses any other. */
export function compile(commands: readonly ParsedCommand[], assets: Assets): Step[] {
  let next = 0;
  /** `tint` stands for a colour matrix, which these scenes use only to colour symbolic icons. */
  function block(depth: number, tint?: Rgba): Step[] {
    const steps: Step[] = [];
    while (next < commands.length) {
      const command = commands[next++];
      if (command[0] === 'pop' || command[0] === 'restore') break;
      if (command[0] === 'pushBlur') {
        steps.push(blurred(command[1], block(depth + 1, tint), assets.layer(depth)));
      } else if (command[0] === 'pushColorMatrix') {
        const [, matrix, [red, green, blue]] = command;
        steps.push(saved(() => {}, block(depth, [red, green, blue, matrix[15]])));
      } else if (command[0] === 'save' || command[0].startsWith('push')) {
        steps.push(saved(opening(command), block(depth, tint)));
      } else if (command[0] === 'appendTexture') {
        const [, id, rect] = command;
        const image = tint ? tinted(assets.image(id), tint) : assets.image(id);
        steps.push((context) => context.drawImage(image, ...rect));
      } else {
        steps.push(drawing(command, assets));
      }
    }
    return steps;
  }
  return block(0);
}

function saved(open: Step, steps: Step[]): Step {
  return (context) => {
    context.save();
    open(context);
    for (const step of steps) step(context);
    context.restore();
  };
}

function blurred(radius: number, steps: Step[], layer: Canvas): Step {
  const inner = layer.getContext('2d');
  return (context) => {
    const transform = context.getTransform();
    inner.reset();
    inner.setTransform(transform);
    for (const step of steps) step(inner);
    context.save();
    context.resetTransform();
    context.filter = `blur(${(radius / 2) * transform.a}px)`;
    context.drawImage(layer, 0, 0);
    context.restore();
  };
}

function tinted(image: Image, color: Rgba): Canvas {
  const canvas = createCanvas(image.width, image.height);
  const context = canvas.getContext('2d');
  context.drawImage(image, 0, 0);
  context.globalCompositeOperation = 'source-in';
  context.fillStyle = cssColor(color);
  context.fillRect(0, 0, image.width, image.height);
  return canvas;
}

/** Adds an outline to the path, less an inset on each side: top, right, bottom and left. */
function outline(
  [x, y, width, height, ...radii]: Outline,
  [top, right, bottom, left]: readonly number[] = [0, 0, 0, 0],
): Step {
  const corners = [radii[0] - left, radii[2] - right, radii[4] - right, radii[6] - left].map((r) => Math.max(0, r));
  const [w, h] = [Math.max(0, width - left - right), Math.max(0, height - top - bottom)];
  return (context) => context.roundRect(x + left, y + top, w, h, corners);
}

function opening(command: ParsedCommand): Step {
  switch (command[0]) {
    case 'save':
    case 'pushDebug':
      return () => {};
    case 'pushOpacity':
      return (context) => void (context.globalAlpha *= command[1]);
    case 'pushClip':
    case 'pushRoundedClip': {
      const [x, y, width, height] = command[1];
      const trace: Step = command[0] === 'pushClip' ? (c) => c.rect(x, y, width, height) : outline(command[1]);
      return (context) => {
        context.beginPath();
        trace(context);
        context.clip();
      };
    }
    default:
      throw new Error(`The Skia peer cannot do ${command[0]}.`);
  }
}

function ring(outer: Step, inner: Step, color: Rgba): Step {
  const style = cssColor(color);
  return (context) => {
    context.beginPath();
    outer(context);
    inner(context);
    context.fillStyle = style;
    context.fill('evenodd');
  };
}

function drawing(command: ParsedCommand, assets: Assets): Step {
  switch (command[0]) {
    case 'translate': {
      const [x, y] = command[1];
      return (context) => context.translate(x, y);
    }
    case 'rotate':
      return (context) => context.rotate((command[1] * Math.PI) / 180);
    case 'scale':
      return (context) => context.scale(command[1], command[2]);
    case 'transform':
    case 'transformMatrix': {
      const m = command[1];
      return (context) => context.transform(m[0], m[1], m[4], m[5], m[12], m[13]);
    }
    case 'appendColor': {
      const [style, [x, y, width, height]] = [cssColor(command[1]), command[2]];
      return (context) => {
        context.fillStyle = style;
        context.fillRect(x, y, width, height);
      };
    }
    case 'appendLinearGradient': {
      const [, rect, start, end] = command;
      const stops = command[4].map(([offset, color]) => [offset, cssColor(color)] as const);
      return (context) => {
        const gradient = context.createLinearGradient(...start, ...end);
        for (const [offset, color] of stops) gradient.addColorStop(offset, color);
        context.fillStyle = gradient;
        context.fillRect(...rect);
      };
    }
    case 'appendBorder': {
      const [, rounded, widths, colors] = command;
      return ring(outline(rounded), outline(rounded, widths), colors[widths.indexOf(Math.max(...widths))]);
    }
    case 'appendInsetShadow': {
      const [, rounded, color, dx, dy, spread] = command;
      const widths = [spread + dy, spread - dx, spread - dy, spread + dx].map((width) => Math.max(0, width));
      return ring(outline(rounded), outline(rounded, widths), color);
    }
    case 'appendOutsetShadow': {
      // What casts the shadow is drawn next and hides the shape itself, so this needs no clip, which would be slower.
      const [, rounded, color, dx, dy, spread, radius] = command;
      const [trace, style] = [outline(rounded, [-spread, -spread, -spread, -spread]), cssColor(color)];
      const body = spread === 0 ? 'white' : style;
      return (context) => {
        const scale = context.getTransform().a;
        Object.assign(context, { shadowBlur: radius * scale, shadowOffsetX: dx * scale, shadowOffsetY: dy * scale });
        context.shadowColor = style;
        context.fillStyle = body;
        context.beginPath();
        trace(context);
        context.fill();
        context.shadowColor = 'transparent';
      };
    }
    case 'appendFill': {
      const [, segments, rule, color] = command;
      const path = assets.path(segments);
      const style = cssColor(color);
      return (context) => {
        context.fillStyle = style;
        context.fill(path(), rule === 'winding' ? 'nonzero' : 'evenodd');
      };
    }
    case 'appendStroke': {
      const [, segments, { dash, dashOffset, ...stroke }, color] = command;
      const path = assets.path(segments);
      const settings = { ...stroke, lineDashOffset: dashOffset, strokeStyle: cssColor(color) };
      return (context) => {
        Object.assign(context, settings).setLineDash(dash);
        context.stroke(path());
      };
    }
    case 'appendLayout': {
      const { text: content = '', font = 'Sans 10', width } = command[1] as ParsedText;
      return text(content, font, command[2], { width });
    }
    case 'appendGlyphs': {
      // A canvas cannot draw a glyph by its index, so the few that are not given as characters are left out.
      const [, { font, glyphs }, color, [x, y] = [0, 0]] = command;
      return text(glyphs.filter((glyph) => typeof glyph === 'string').join(''), font, color, { x, baseline: y });
    }
    default:
      throw new Error(`The Skia peer cannot do ${command[0]}.`);
  }
}
