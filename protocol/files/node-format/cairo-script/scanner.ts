/** A script uses something that is left to the node's `pixels`, or is malformed. */
export class Unsupported extends Error {}

/** Binary data in a script, which `<|` marks as a length followed by zlib's stream. */
export interface Data {
  readonly kind: 'data';
  readonly bytes: Uint8Array;
  readonly deflated: boolean;
}

/** A number, a `/name` or a `//CONSTANT` without its slashes, data, or an operator. */
export type Token = number | string | Data | { readonly kind: 'operator'; readonly name: string };

function fromBase85(text: string): Uint8Array {
  const digits = text.replace(/\s/g, '').replaceAll('z', '!!!!!');
  const view = new DataView(new ArrayBuffer(Math.ceil(digits.length / 5) * 4));
  for (let group = 0; group * 5 < digits.length; group++) {
    let value = 0;
    for (let index = group * 5; index < group * 5 + 5; index++) {
      value = value * 85 + (index < digits.length ? digits.charCodeAt(index) - 33 : 84);
    }
    view.setUint32(group * 4, value);
  }
  return new Uint8Array(view.buffer, 0, Math.floor((digits.length * 4) / 5));
}

export function* scan(script: Uint8Array): Generator<Token> {
  const text = new TextDecoder().decode(script);
  const token = /\s+|%.*|<([~|])([^~]*)~>|\/\/?([\w-]+)|(<<|>>|[[\]]|[\w.+-]+)/y;
  while (token.lastIndex < text.length) {
    const start = token.lastIndex;
    const [whole, mark, data, name, word] = token.exec(text) ?? [];
    if (whole === undefined) throw new Unsupported(text[start] === '(' ? 'text' : `the character at offset ${start}`);
    if (data !== undefined) yield { kind: 'data', bytes: fromBase85(data), deflated: mark === '|' };
    else if (name !== undefined) yield name;
    else if (word !== undefined) yield Number.isFinite(Number(word)) ? Number(word) : { kind: 'operator', name: word };
  }
}
