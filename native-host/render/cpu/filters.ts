// Component transfers, arithmetic and displacement.
import type { ComponentTransfer } from '../../../protocol/values/filters.js';
import type { Rect } from '../../../protocol/values/geometry.js';
import { area, inflate, isEmpty } from '../../geometry/rects.js';
import { STRAY } from '../../scene/bounds.js';
import { draw, onPlane, pixelsUnder, type Handler } from './context.js';
import { emit, program, reserve } from './encoder.js';
import { inLayerParts, paintLayer, useLayer, withClearPlane, withLayer } from './layers.js';
import { Op } from './pipeline/program.js';
import { fillRect } from './rects.js';

function transferred(transfer: ComponentTransfer, value: number): number {
  switch (transfer.type) {
    case 'identity':
      return value;
    case 'levels':
      return (Math.floor(value * transfer.n) + 0.5) / transfer.n;
    case 'linear':
      return value * transfer.m + transfer.b;
    case 'gamma':
      return transfer.amp * value ** transfer.exp + transfer.ofs;
    case 'discrete':
      return transfer.values[Math.min(transfer.values.length - 1, Math.floor(value * transfer.values.length))];
    case 'table': {
      const { values } = transfer;
      const place = value * (values.length - 1);
      const index = Math.floor(place);
      return values[index] + (place - index) * ((values[index + 1] ?? 0) - values[index]);
    }
  }
}

export const drawComponentTransfer: Handler<'pushComponentTransfer'> = ([, ...transfers], item, context) =>
  inLayerParts(item, context, 1, (part) =>
    withLayer(item.children[0], part, (layer) => {
      let at = reserve(Op.Transfer, 2 + 4 * 256);
      program[at++] = layer.address;
      program[at++] = area(layer.box);
      for (const transfer of transfers)
        for (let level = 0; level < 256; level++) program[at++] = transferred(transfer, level / 255);
      if (!(transferred(transfers[3], 0) > 0)) return paintLayer(layer, part);
      // It colours the empty pixels too, but only within the content's bounds.
      useLayer(layer);
      fillRect(item.bounds, part);
    }),
  );

export const drawArithmetic: Handler<'pushArithmetic'> = ([, , factors], item, context) =>
  inLayerParts(item, context, 2, (part) =>
    withLayer(item.children[0], part, (layer) => {
      withLayer(item.children[1], part, (other) =>
        emit(Op.Combine, layer.address, area(layer.box), other.address, ...factors),
      );
      useLayer(layer);
      fillRect(item.bounds, part);
    }),
  );

const placeInPixel = { blue: 0, green: 1, red: 2, alpha: 3 };

export const drawDisplacement: Handler<'pushDisplacement'> = (
  [, rect, channels, max, scale, offset],
  item,
  context,
) => {
  const { ctm, target } = context;
  const [map, content] = item.children;
  const most = [0, 1].map((axis) =>
    Math.min(Math.abs(max[axis]), Math.abs(scale[axis]) * Math.max(Math.abs(offset[axis]), Math.abs(1 - offset[axis]))),
  );
  const reach = [0, 1].map((axis) =>
    Math.min(2 ** 20, Math.ceil(Math.abs(ctm[axis]) * most[0] + Math.abs(ctm[2 + axis]) * most[1]) + 1),
  );
  const around = (box: Rect): Rect => inflate(box, reach[0], reach[1]);
  inLayerParts(item, context, 2, (part) => {
    const window = pixelsUnder(content.bounds, ctm, around(part.target.scissor), STRAY);
    if (isEmpty(window)) return;
    withLayer(map, part, (layer) => {
      withClearPlane(window, 4, (source) => {
        draw(content, onPlane(part, source, ctm, around(target.box)));
        const axes = channels.flatMap((channel, axis) => [
          placeInPixel[channel],
          scale[axis],
          offset[axis],
          most[axis],
        ]);
        emit(Op.Displace, layer.address, ...layer.box, source.address, ...window, ...ctm.slice(0, 4), ...axes);
      });
      useLayer(layer);
      fillRect(rect, part);
    });
  });
};
