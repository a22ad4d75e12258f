import koffi from 'koffi';

const library = koffi.load('libseccomp.so.2');
const comparison = koffi.struct('scmp_arg_cmp', { arg: 'uint', op: 'int', datum_a: 'uint64', datum_b: 'uint64' });
export const init = library.func('void *seccomp_init(uint32_t default_action)');
export const setAttribute = library.func('int seccomp_attr_set(void *filter, int attribute, uint32_t value)');
export const callNumber = library.func('int seccomp_syscall_resolve_name(const char *name)');
export const addRule = library.func('seccomp_rule_add_array', 'int', [
  'void *',
  'uint32',
  'int',
  'uint',
  koffi.pointer(comparison),
]);
export const load = library.func('int seccomp_load(void *filter)');
export const release = library.func('void seccomp_release(void *filter)');
