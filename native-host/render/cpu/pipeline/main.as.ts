// The pipeline:
//   shape ─ transform ─ cut to the view ─ flatten, dash, stroke ─▶ coverage ─ × clip ─ × paint ─ blend ─▶ pixels
import { readAndBlend } from './blend-modes.as';
import { beginCells } from './cells.as';
import { readAndApplyColorMatrix, readAndApplyMask, readAndClear, readAndMix, readAndTint } from './effects.as';
import { readAndCombine, readAndComposite, readAndDisplace, readAndTransfer } from './filter-effects.as';
import { readAndConvolve, readAndShrink } from './filters.as';
import { readGradient, readStop } from './gradient.as';
import { readImage, readPerspective, readStretch } from './image.as';
import { next, nextAddress, nextInt, position, seek } from './operands.as';
import { beginFill, beginStrokePath, closeFigure, curveTo, finishFigure, lineTo, moveTo } from './path.as';
import { Op, PROGRAM, Rule } from './program';
import {
  readAndAddGlyph,
  paintBox,
  readRgba,
  readAndPaintMask,
  readColor,
  readLayer,
  readShortCuts,
  readTarget,
  usePaint,
} from './spans.as';
import { readAndFillRect, readScissor } from './rect.as';
import { readSides } from './sides.as';
import { sweep } from './sweep.as';
import { readTransform } from './transform.as';

let rule = 0;

function readBox(): void {
  beginCells(nextInt(), nextInt(), nextInt(), nextInt());
}

/** Runs the first `count` numbers of the program. All state carries over, so a program may end between any two opcodes. */
export function run(count: i32): void {
  seek(PROGRAM);
  for (const end = PROGRAM + (count << 3); position() < end;) {
    const opcode = nextInt();
    // prettier-ignore
    switch (opcode) {
      case Op.Target: readTarget(); break;
      case Op.Scissor: readScissor(); break;
      case Op.Transform: readTransform(); break;
      case Op.ShortCuts: readShortCuts(); break;
      case Op.Store: { const address = nextAddress(); store<f64>(address, next()); break; }

      case Op.Color: usePaint(opcode); readColor(); break;
      case Op.Gradient: usePaint(opcode); readGradient(); break;
      case Op.Stop: readStop(); break;
      case Op.Image: usePaint(opcode); readImage(); break;
      case Op.Stretch: readStretch(); break;
      case Op.Perspective: usePaint(opcode); readPerspective(); break;
      case Op.Layer: usePaint(opcode); readLayer(); break;
      case Op.Sides: usePaint(opcode); readSides(); break;

      case Op.Fill: readBox(); rule = nextInt(); beginFill(next()); break;
      case Op.Stroke: readBox(); rule = Rule.Winding; beginStrokePath(); break;
      case Op.Move: moveTo(next(), next()); break;
      case Op.Line: lineTo(next(), next()); break;
      case Op.Curve: curveTo(next(), next(), next(), next(), next(), next()); break;
      case Op.Close: closeFigure(); break;
      case Op.Draw: finishFigure(false); sweep(rule); break;

      case Op.Box: paintBox(nextInt(), nextInt(), nextInt(), nextInt()); break;
      case Op.Rect: readAndFillRect(); break;
      case Op.ColorRects: for (let left = nextInt(); left > 0; left--) { readRgba(); readAndFillRect(); } break;
      case Op.Glyph: readAndAddGlyph(); break;
      case Op.Mask: readAndPaintMask(); break;

      case Op.Clear: readAndClear(); break;
      case Op.Shrink: readAndShrink(); break;
      case Op.Convolve: readAndConvolve(); break;
      case Op.Tint: readAndTint(); break;
      case Op.ColorMatrix: readAndApplyColorMatrix(); break;
      case Op.ApplyMask: readAndApplyMask(); break;
      case Op.Mix: readAndMix(); break;
      case Op.Blend: readAndBlend(); break;
      case Op.Transfer: readAndTransfer(); break;
      case Op.Combine: readAndCombine(); break;
      case Op.Composite: readAndComposite(); break;
      case Op.Displace: readAndDisplace(); break;
      default: unreachable();
    }
  }
}
