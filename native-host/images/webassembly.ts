import { readFileSync } from 'node:fs';

const PAGE_BYTES = 65_536;

/** The exports of a module that the build has compiled from AssemblyScript. */
export function instantiate<Exports>(file: URL, memory: WebAssembly.Memory): Exports {
  return new WebAssembly.Instance(new WebAssembly.Module(readFileSync(file)), { env: { memory } }).exports as Exports;
}

/** A module with no static data, and a way to get at least so many bytes of a memory of its own. */
export function loadKernels<Kernels>(file: URL): [kernels: Kernels, memoryOf: (bytes: number) => Uint8Array] {
  const memory = new WebAssembly.Memory({ initial: 8 });
  let all = new Uint8Array(memory.buffer);
  const memoryOf = (bytes: number): Uint8Array => {
    if (bytes > all.length) {
      memory.grow(Math.ceil((bytes - all.length) / PAGE_BYTES));
      all = new Uint8Array(memory.buffer);
    }
    return all;
  };
  return [instantiate(file, memory), memoryOf];
}
