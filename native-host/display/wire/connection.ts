import {
  HEADER_BYTES,
  ProtocolError,
  decodeArguments,
  displayErrors,
  encodeMessage,
  firstMessage,
  type Arguments,
  type Message,
  type Signature,
  type Value,
} from './messages.js';
import { libc } from '../../bindings/libc.js';
import { DescriptorSocket, closeDescriptors } from './socket.js';

/** An interface as its XML file declares it, up to `version`. A message's place in its table is its opcode. */
export interface Interface {
  readonly name: string;
  readonly version: number;
  readonly requests: Readonly<Record<string, Signature>>;
  readonly events: Readonly<Record<string, Signature>>;
}

/**
 * What an object does on each request. A handler owns the descriptors that it is given. A request with no handler has
 * no effect, unless it makes an object, which is an error. `destroy` and `release` also destroy the object.
 */
export type Handlers<Of extends Interface> = {
  readonly [Name in keyof Of['requests']]?: (...values: Arguments<Of['requests'][Name]>) => void;
} & {
  /** Runs once, when the object is destroyed or its connection closes. */
  readonly destroyed?: () => void;
};

/** An object that a client finds in the registry. */
export interface Global {
  readonly type: Interface;
  bind(connection: Connection, id: number, version: number): void;
}

/** All that a client has sent. Its files are only counted, so this serves no connection whose pixels are read. */
export interface Transcript {
  readonly chunks: Uint8Array[];
  descriptors: number;
}

const DISPLAY_ID = 1;
/** Ids from here on are the compositor's to choose. */
const FIRST_SERVER_ID = 0xff000000;
const destructors = ['destroy', 'release'];
/** These only answer what a client did, and give it no cause to draw. */
const receipts = ['wl_display', 'wl_callback', 'wl_buffer'];

/** The connection's own object, through which it reports errors and frees ids. */
export const wlDisplay = {
  name: 'wl_display',
  version: 1,
  requests: { sync: ['new_id'], get_registry: ['new_id'] },
  events: { error: ['object', 'uint', 'string'], delete_id: ['uint'] },
} as const satisfies Interface;

/** One client's instance of an interface. */
export class Resource<Of extends Interface = Interface> {
  constructor(
    readonly connection: Connection,
    readonly type: Of,
    readonly id: number,
    readonly version: number,
    readonly handlers: Handlers<Of>,
  ) {}

  get isAlive(): boolean {
    return this.connection.holds(this as Resource);
  }

  /** Takes over the descriptors among the values. The caller sees to it that `version` has the event. */
  send<Name extends keyof Of['events'] & string>(event: Name, ...values: Arguments<Of['events'][Name]>): void {
    const { name, events } = this.type;
    // Its id may be another object's by now.
    if (!this.isAlive) return;
    if (!receipts.includes(name)) this.connection.provoked = true;
    this.connection.write(encodeMessage(this.id, Object.keys(events).indexOf(event), events[event], values as Value[]));
  }

  destroy(): void {
    this.connection.remove(this.id);
  }
}

/** One client: its socket and its objects. Connections share nothing. */
export class Connection {
  /** Set by each event that may make the client draw. */
  provoked = false;
  private readonly objects = new Map<number, Resource>();
  private readonly socket: DescriptorSocket;
  private readonly display: Resource<typeof wlDisplay>;
  private readonly descriptors: number[] = [];
  private unread: Buffer = Buffer.alloc(0);
  private lastSerial = 0;
  private transcript?: Transcript;
  private isReplaying = false;

  /** Takes over the socket. `handlers` are those of `wl_display`, whose `destroyed` tells of the connection's end. */
  constructor(descriptor: number, handlers: Handlers<typeof wlDisplay>) {
    this.socket = new DescriptorSocket(descriptor, {
      receive: (bytes, descriptors) => this.receive(bytes, descriptors),
      closed: () => {
        closeDescriptors(this.descriptors.splice(0));
        for (const id of [...this.objects.keys()].reverse()) this.remove(id);
      },
    });
    this.display = this.add(wlDisplay, DISPLAY_ID, 1, handlers);
  }

  nextSerial(): number {
    return (this.lastSerial = (this.lastSerial + 1) >>> 0);
  }

  add<Of extends Interface>(type: Of, id: number, version: number, handlers: Handlers<Of> = {}): Resource<Of> {
    if (this.objects.has(id)) throw new ProtocolError(displayErrors.invalidObject, `the id ${id} is in use`);
    const resource = new Resource(this, type, id, version, handlers);
    this.objects.set(id, resource as Resource);
    return resource;
  }

  /** The object that an argument names. */
  get<Of extends Interface>(type: Of, id: number): Resource<Of> {
    const resource = this.objects.get(id);
    if (resource?.type !== type) throw new ProtocolError(displayErrors.invalidObject, `${id} is no ${type.name}`);
    return resource as Resource<Of>;
  }

  holds(resource: Resource): boolean {
    return this.objects.get(resource.id) === resource;
  }

  remove(id: number): void {
    const resource = this.objects.get(id);
    if (resource === undefined) return;
    this.objects.delete(id);
    resource.handlers.destroyed?.();
    if (id < FIRST_SERVER_ID) this.display.send('delete_id', id);
  }

  write({ bytes, descriptors }: ReturnType<typeof encodeMessage>): void {
    if (this.isReplaying) closeDescriptors(descriptors);
    else this.socket.write(bytes, descriptors);
  }

  /** The result grows with all that arrives from now on. */
  record(): Transcript {
    return (this.transcript = { chunks: [], descriptors: 0 });
  }

  /** Catches up with requests that another Connection has already answered. */
  replay({ chunks, descriptors }: Transcript): void {
    this.isReplaying = true;
    this.receive(
      Buffer.concat(chunks),
      Array.from({ length: descriptors }, () => libc.memfd_create('unread', 0)),
    );
    this.isReplaying = false;
  }

  /** Serves the requests that have arrived, and sends the events that wait, without returning to the event loop. */
  transfer(): void {
    this.socket.transfer();
  }

  close(): void {
    this.socket.close();
  }

  private receive(bytes: Buffer, descriptors: number[]): void {
    if (this.transcript) {
      this.transcript.chunks.push(Uint8Array.from(bytes));
      this.transcript.descriptors += descriptors.length;
    }
    this.descriptors.push(...descriptors);
    this.unread = this.unread.length > 0 ? Buffer.concat([this.unread, bytes]) : bytes;
    let message: Message | undefined;
    try {
      while (this.objects.size > 0 && (message = firstMessage(this.unread))) {
        this.unread = this.unread.subarray(HEADER_BYTES + message.body.length);
        this.dispatch(message);
      }
    } catch (error) {
      // A fault of ours ends the connection too, or its client would wait for ever.
      const code = error instanceof ProtocolError ? error.code : displayErrors.implementation;
      const culprit = message && this.objects.has(message.id) ? message.id : DISPLAY_ID;
      this.display.send('error', culprit, code, (error as Error).message.slice(0, 500));
      this.close();
    }
  }

  private dispatch({ id, opcode, body }: Message): void {
    const resource = this.objects.get(id);
    if (resource === undefined) throw new ProtocolError(displayErrors.invalidObject, `there is no object ${id}`);
    const { type, handlers } = resource;
    const name = Object.keys(type.requests).at(opcode);
    if (name === undefined) {
      throw new ProtocolError(displayErrors.invalidMethod, `${type.name} has no request ${opcode}`);
    }
    const signature = type.requests[name];
    const values = decodeArguments(signature, body, this.descriptors);
    const handler = handlers[name];
    if (handler) {
      handler(...values);
    } else {
      closeDescriptors(values.filter((_, index) => signature[index] === 'fd') as number[]);
      if (signature.includes('new_id')) {
        throw new ProtocolError(displayErrors.implementation, `this display does not support ${type.name}.${name}`);
      }
    }
    if (destructors.includes(name)) resource.destroy();
  }
}
