// Ways around the faults of Cairo's writers.

/** Cairo fails a whole document for a string with a character that Unicode reserves. */
export function forCairo(text: string): string {
  return text.toWellFormed().replace(/[\0\p{Noncharacter_Code_Point}]/gu, '\ufffd');
}

/** Cairo names surfaces by a count of all that the process has made. */
export function renumberIds(svg: Buffer): Buffer {
  const numbers = new Map<string, number>();
  const renumber = (_: string, name: string, id: string): string => {
    if (!numbers.has(id)) numbers.set(id, numbers.size + 1);
    return name + numbers.get(id)!;
  };
  return Buffer.from(svg.toString('latin1').replace(/((?:id="|#)(?:surface|image|source-))(\d+)/g, renumber), 'latin1');
}

const X_OBJECTS = '\n   /XObject <<';

/** Cairo lists an image once for each time that a page uses it. Spaces take the place of the repeats, so no offset moves. */
export function blankRepeatedKeys(pdf: Buffer): Buffer {
  for (let at = pdf.indexOf(X_OBJECTS); at >= 0; at = pdf.indexOf(X_OBJECTS, at + 1)) {
    const start = at + X_OBJECTS.length;
    const seen = new Set<string>();
    const blank = (entry: string): string => (seen.size < seen.add(entry).size ? entry : ' '.repeat(entry.length));
    pdf.write(
      pdf.toString('latin1', start, pdf.indexOf('\n', start)).replace(/\/x\d+ \d+ 0 R/g, blank),
      start,
      'latin1',
    );
  }
  return pdf;
}
