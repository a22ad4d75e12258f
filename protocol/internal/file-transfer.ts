// How files pass between the server and a page: in pieces of base64, a few at a time, so that frames and input go on.
import { z } from 'zod';
import { FILE_PIECE_BYTES, MOST_FILES } from '../values/input-limits.js';

const request = z.int();

export const fileMessageSchema = z.discriminatedUnion('type', [
  /** The files' bytes follow as one run of pieces. With no files, the user has cancelled. */
  z.object({
    type: z.literal('upload'),
    request,
    files: z
      .array(z.object({ name: z.string().max(255), type: z.string().max(255), bytes: z.int().min(0) }))
      .max(MOST_FILES),
  }),
  z.object({ type: z.literal('uploadPiece'), request, data: z.base64().max((4 * FILE_PIECE_BYTES) / 3) }),
  z.object({ type: z.literal('downloadPieceTaken') }),
]);

export type FileMessage = z.output<typeof fileMessageSchema>;

export interface FileRequest {
  type: 'requestFiles';
  request: number;
  accept: string[];
  multiple: boolean;
  maxBytes: number;
}

export type ServerFileMessage =
  | FileRequest
  | { type: 'uploadPieceTaken' | 'uploadFailed'; request: number }
  /** Its pieces follow, before any other download's. */
  | { type: 'download'; name: string; bytes: number }
  | { type: 'downloadPiece'; data: string };
