import koffi from 'koffi';
import { struct, type Pointer } from './bind.js';

const errorStruct = struct('GError', { domain: 'uint', code: 'int', message: 'string' });

/** Copies a GError's fields. It does not free the error. */
export function readError(error: Pointer): { domain: number; code: number; message: string } {
  return koffi.decode(error, errorStruct);
}
