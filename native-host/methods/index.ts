import type { Handlers } from './handlers.js';
import { inputHandlers } from './input.js';
import { layoutHandlers } from './layout.js';
import { renderHandlers } from './render.js';
import { sessionHandlers } from './session.js';
import { surfaceHandlers } from './surfaces.js';
import { textHandlers } from './text.js';
import { windowHandlers } from './windows.js';

/** A method of the protocol that has no handler here, and that the server does not answer, fails to compile. */
export const hostHandlers: Required<Handlers> = {
  ...sessionHandlers,
  ...renderHandlers,
  ...textHandlers,
  ...layoutHandlers,
  ...surfaceHandlers,
  ...windowHandlers,
  ...inputHandlers,
};
