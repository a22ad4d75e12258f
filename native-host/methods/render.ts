import { SnapwireError, at } from '../../protocol/errors.js';
import type { Stats } from '../../protocol/methods/method.js';
import type { Point, Rect } from '../../protocol/values/geometry.js';
import { createBitmap } from '../images/bitmap.js';
import { checkEncodable, encodeImage } from '../images/encode.js';
import type { FileTarget } from '../render/backend.js';
import type { View } from '../render/view.js';
import { viewport } from '../render/viewport.js';
import type { Handlers } from './handlers.js';
import { renderPages } from './pages.js';
import { warningsOnPage } from '../scene/warnings.js';

export const renderHandlers = {
  render(scene, { resources, backends, lastScene, link, limits }, stopwatch) {
    const { format, quality, scale, pages, metadata = {} } = scene;
    if (pages !== undefined) {
      if (format !== 'pdf')
        throw new SnapwireError('invalid-argument', 'Only a PDF has pages. Ask for "pdf".', 'format');
      if (scene.width !== undefined || scene.height !== undefined || scene.commands.length > 0) {
        const message = 'A scene with pages has no size and no commands of its own. Give them to each page.';
        throw new SnapwireError('invalid-argument', message, 'pages');
      }
      return resources.withScene(scene.resources, () => {
        stopwatch.lap('decode');
        const document = renderPages(pages, scale, metadata, resources);
        stopwatch.lap('draw');
        return { ...document, format, timings: stopwatch.timings, stats: {} };
      });
    }
    /** A side that is not given is that of the content. */
    const viewFor = ([x, y, across, down]: Rect): View => {
      const page: Rect = [scene.width ? 0 : x, scene.height ? 0 : y, scene.width ?? across, scene.height ?? down];
      if (page[2] <= 0 || page[3] <= 0) {
        const message = 'This scene draws nothing, so it has no size of its own. Give it a width and a height.';
        throw new SnapwireError('empty-scene', message, page[2] <= 0 ? 'width' : 'height');
      }
      const view = at([page[2] >= page[3] ? 'width' : 'height'], () => viewport(page, scale, limits));
      checkEncodable(view.box[2], view.box[3], format);
      return view;
    };
    const sized = scene.width && scene.height ? viewFor([0, 0, 0, 0]) : undefined;

    return resources.withScene(scene.resources, async (scope) => {
      const stream = resources.openStream(scene.commands);
      resources.closeStream(stream);
      stopwatch.lap('decode');
      const tree = resources.treeOf(stream);
      const view = sized ?? viewFor(tree.bounds);
      const [, , width, height] = view.box;
      stopwatch.lap('build');
      let data: Uint8Array;
      let stats: Stats;
      if (format === 'node' || format === 'svg' || format === 'pdf') {
        const exactSize: Point = [scale * (scene.width ?? tree.bounds[2]), scale * (scene.height ?? tree.bounds[3])];
        const file: FileTarget = { data: new Uint8Array(), exactSize, metadata };
        stats = backends.forFile(format, scope.fonts.length > 0).draw(tree, view, file);
        data = file.data;
        stopwatch.lap('draw');
      } else {
        const bitmap = createBitmap(width, height, link.frameBuffer(width * height * 4));
        stats = lastScene.bitmap.draw(tree, view, bitmap);
        // A scene's own resources end with it, and kept nodes would hold on to their memory.
        if (Object.keys(scene.resources ?? {}).length > 0) lastScene.forget();
        stopwatch.lap('draw');
        data = await encodeImage(bitmap, format, quality);
        stopwatch.lap('encode');
      }
      const warnings = warningsOnPage(tree, [scene.width ?? Infinity, scene.height ?? Infinity], ['commands']);
      const result = { width, height, format, data, bounds: tree.bounds, timings: stopwatch.timings, stats, warnings };
      return format === 'pdf' ? { ...result, pages: 1 } : result;
    });
  },
} satisfies Handlers;
