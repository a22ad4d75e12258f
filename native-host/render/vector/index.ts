import type { Backend, FileTarget } from '../backend.js';
import type { DocumentFormat } from './context.js';
import { writeDocument } from './documents.js';

/** A document of one page. */
export function vectorBackend(format: DocumentFormat): Backend<FileTarget> {
  return {
    draw(tree, view, file) {
      const size = (format === 'pdf' ? file.exactSize : undefined) ?? [view.box[2], view.box[3]];
      file.data = writeDocument(format, file.metadata ?? {}, (addPage) => addPage(tree, view, size));
      return {};
    },
  };
}
