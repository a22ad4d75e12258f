import { readFileSync } from 'node:fs';

const PAGE_BYTES = 65_536;

export function instantiate(file: URL, imports?: WebAssembly.Imports): WebAssembly.Exports {
  return new WebAssembly.Instance(new WebAssembly.Module(readFileSync(file)), imports).exports;
}

/** The pixel loops of a `.wasm` file, and a way to get at least so many bytes of their memory. */
export function loadKernels<Kernels>(file: URL): [kernels: Kernels, memoryOf: (bytes: number) => Uint8Array] {
  const exports = instantiate(file);
  const memory = exports.memory as WebAssembly.Memory;
  let all = new Uint8Array(memory.buffer);
  const memoryOf = (bytes: number): Uint8Array => {
    if (bytes > all.length) {
      memory.grow(Math.ceil((bytes - all.length) / PAGE_BYTES));
      all = new Uint8Array(memory.buffer);
    }
    return all;
  };
  return [exports as Kernels, memoryOf];
}
