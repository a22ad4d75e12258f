const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (character) => character.codePointAt(0)).buffer);

/** One text, in each of the ways that editors save it. */
export function savedForms(text) {
  const marked = `\uFEFF${text}`;
  return {
    'UTF-8 with a mark': Buffer.from(marked),
    'UTF-16LE with a mark': Buffer.from(marked, 'utf16le'),
    'UTF-16BE with a mark': Buffer.from(marked, 'utf16le').swap16(),
    'UTF-16LE': Buffer.from(text, 'utf16le'),
    'UTF-16BE': Buffer.from(text, 'utf16le').swap16(),
    'UTF-32LE with a mark': utf32(marked),
    'UTF-32BE with a mark': utf32(marked).swap32(),
    CRLF: Buffer.from(text.replaceAll('\n', '\r\n')),
    CR: Buffer.from(text.replaceAll('\n', '\r')),
    comments: Buffer.from(`/* première */\n${text}\n/* { */`),
  };
}
