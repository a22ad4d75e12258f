const CLASSIC_TIFF = 42;
const ENTRY_BYTES = 12;
const EXTRA_SAMPLES = 338;
const UNSPECIFIED = 0;

/** Whether a TIFF says that its last channel means nothing, as GTK's RGBX textures do. libvips takes it for alpha. */
export function hasPaddingChannel(file: Buffer): boolean {
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  const little = file[0] === 0x49;
  if (view.getUint16(2, little) !== CLASSIC_TIFF) return false;
  const directory = view.getUint32(4, little);
  for (let index = view.getUint16(directory, little) - 1; index >= 0; index--) {
    const entry = directory + 2 + index * ENTRY_BYTES;
    if (view.getUint16(entry, little) !== EXTRA_SAMPLES) continue;
    return view.getUint32(entry + 4, little) === 1 && view.getUint16(entry + 8, little) === UNSPECIFIED;
  }
  return false;
}
