/** Every error code, with its HTTP status and the case that it stands for. Codes are stable. */
export const errorCatalogue = {
  'invalid-message': { status: 400, when: 'The bytes are not plain MessagePack, or not a MessagePack-RPC message.' },
  'syntax-error': { status: 400, when: 'A JSON or `.node` text is malformed. The message gives the line and column.' },
  'unknown-method': { status: 404, when: 'No method has that name.' },
  'unknown-command': { status: 400, when: 'No command has that name.' },
  'unknown-property': { status: 400, when: 'An object has a key that it does not take.' },
  'invalid-argument': { status: 400, when: 'A value is missing, of the wrong type, not finite or out of range.' },
  'unbalanced-stream': { status: 400, when: 'A push and its `pop`, or a `save` and its `restore`, do not pair up.' },
  'invalid-gradient': { status: 400, when: "A gradient's stops, radii or range describe nothing that can be drawn." },
  'invalid-path': { status: 400, when: 'Path data is malformed.' },
  'invalid-transform': { status: 400, when: 'A transform is malformed, or overflows.' },
  'invalid-markup': { status: 400, when: 'Pango markup is malformed.' },
  'invalid-css': { status: 400, when: 'A style is malformed, or names a file. The message gives the line.' },
  'invalid-shader': { status: 400, when: 'A shader does not compile, or its uniforms or textures do not fit it.' },
  'invalid-image': { status: 400, when: 'An image cannot be decoded.' },
  'invalid-font': { status: 400, when: 'A font cannot be loaded.' },
  'empty-scene': { status: 400, when: 'A scene has neither a size nor any content to take one from.' },
  'unknown-id': { status: 400, when: 'No resource, surface or widget has that id.' },
  'duplicate-id': { status: 400, when: 'A surface or a widget already has that id.' },
  'wrong-resource-type': { status: 400, when: 'The id names a resource of another type.' },
  'resource-cycle': { status: 400, when: 'A resource refers to itself, directly or through others.' },
  'invalid-layout': { status: 400, when: "A widget tree, or an edit to one, breaks a layout manager's rules." },
  'conflicting-constraints': { status: 400, when: 'Required constraints cannot all hold.' },
  'invalid-vfl': { status: 400, when: 'A line of the Visual Format Language is malformed.' },
  'callback-failed': { status: 400, when: "A custom layout's callback threw, stalled or broke GTK's rules." },
  'limit-exceeded': { status: 413, when: 'The request is past a limit. The message names it.' },
  timeout: { status: 422, when: 'The request ran past the time limit, and its host was ended.' },
  'out-of-memory': { status: 413, when: 'The host passed its memory limit, and was ended.' },
  unauthorized: { status: 401, when: 'The token is missing or wrong.' },
  'forbidden-origin': { status: 403, when: "The Origin is neither the server's own nor one that the operator listed." },
  'forbidden-host': { status: 403, when: 'The Host header is not a name that this server answers to.' },
  'not-allowed': { status: 403, when: 'The operator has not turned this on, or this link does not grant it.' },
  'not-found': { status: 404, when: 'There is no such route or viewer link.' },
  'unsupported-media-type': { status: 415, when: 'The body is not JSON, MessagePack or, to render, a `.node` file.' },
  'too-many-requests': { status: 429, when: 'This client has too much under way. Retry later.' },
  'server-full': { status: 503, when: 'The server has no capacity for another session or request. Retry later.' },
  'shutting-down': { status: 503, when: 'The server is draining. Retry, and another replica will answer.' },
  'host-crashed': { status: 502, when: "The session's host died, and its resources with it. Define them again." },
  'host-unavailable': { status: 503, when: 'No host could be started. The message gives the cause.' },
  'renderer-unavailable': { status: 503, when: 'The renderer, or the GLES context for shaders, cannot start.' },
  'sandbox-unavailable': { status: 503, when: 'No sandbox works on this machine.' },
  'missing-dependency': { status: 503, when: 'A system package is missing. The message gives the command to run.' },
  'connection-lost': { status: 503, when: 'Raised by the client: the connection closed, or never opened.' },
  'file-error': { status: 400, when: 'Raised by the command line: a file cannot be read or written.' },
  'internal-error': { status: 500, when: 'A fault in Snapwire itself.' },
} as const satisfies Record<string, { status: number; when: string }>;

export type ErrorCode = keyof typeof errorCatalogue;

/** An error as it travels on the wire. */
export interface WireError {
  code: ErrorCode;
  message: string;
  path?: string;
}

export type PathStep = string | number;

/** A refusal or a failure, with a stable `code` and, where the input is at fault, the `path` to the place. */
export class SnapwireError extends Error {
  override readonly name = 'SnapwireError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    public path?: string,
  ) {
    super(message);
  }

  toJSON(): WireError {
    return { code: this.code, message: this.message, ...(this.path ? { path: this.path } : {}) };
  }
}

export function fromWire({ code, message, path }: WireError): SnapwireError {
  return new SnapwireError(code, message, path);
}

/** Formats steps as a path: `['commands', 3, 'radius']` is `commands[3].radius`. */
export function formatPath(steps: readonly PathStep[]): string {
  const spell = (step: PathStep): string => {
    if (typeof step === 'number') return `[${step}]`;
    return /^[\w-]{1,64}$/.test(step) ? `.${step}` : `[${quote(step)}]`;
  };
  return steps.map(spell).join('').replace(/^\./, '');
}

/** Puts steps in front of a caught error's path, and returns the error to be thrown again. */
export function locate(error: unknown, ...steps: PathStep[]): unknown {
  if (error instanceof SnapwireError && steps.length > 0) {
    const rest = error.path ?? '';
    error.path = formatPath(steps) + (rest === '' || rest.startsWith('[') ? rest : `.${rest}`);
  }
  return error;
}

/** Runs `work`, and prefixes the path of any error with `steps`. */
export function at<T>(steps: readonly PathStep[], work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw locate(error, ...steps);
  }
}

/** A user's value as a message shows it: short, on one line, with no control characters. */
export function quote(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (value instanceof Uint8Array) return 'binary data';
  if (value === undefined) return 'nothing';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}
