import type sharp from 'sharp';

/** The loaders for what a texture may be. They read from memory; none that takes a file's name is among them. */
const LOADERS = ['Png', 'Jpeg', 'Uhdr', 'Webp', 'Nsgif', 'Heif', 'Tiff', 'Svg'];

let loading: Promise<typeof sharp> | undefined;

/** Loads sharp on first use, since a session that has no encoded image need not hold libvips in memory. */
export function loadSharp(): Promise<typeof sharp> {
  return (loading ??= import('sharp').then(({ default: library }) => {
    library.cache(false);
    library.block({ operation: ['VipsForeignLoad'] });
    library.unblock({ operation: LOADERS.map((name) => `VipsForeignLoad${name}Buffer`) });
    return library;
  }));
}
