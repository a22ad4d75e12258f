/** A host's whole environment. Nothing comes from the server's, so no secret, locale or desktop setting gets in. */
export function hostEnvironment(scratch: string): Record<string, string> {
  return {
    PATH: '/usr/bin:/bin',
    HOME: scratch,
    TMPDIR: scratch,
    // The scratch folder by a short name, since a socket's path must fit in 107 bytes.
    XDG_RUNTIME_DIR: '/proc/self/cwd',
    LC_ALL: 'C.UTF-8',
    TZ: 'UTC',
    DBUS_SESSION_BUS_ADDRESS: 'disabled:',
    DBUS_SYSTEM_BUS_ADDRESS: 'disabled:',
    GSETTINGS_BACKEND: 'memory',
    GIO_USE_VFS: 'local',
    GIO_MODULE_DIR: '/nonexistent',
    // GTK then records what each widget would tell a screen reader, and uses no bus.
    GTK_A11Y: 'test',
    // Text reaches a live surface through the compositor. Elsewhere, the second keeps GTK from choosing IBus.
    GTK_IM_MODULE: 'wayland:gtk-im-context-simple',
    MESA_SHADER_CACHE_DISABLE: 'true',
    // Each thread's own arena would keep freed image buffers resident.
    MALLOC_ARENA_MAX: '2',
    // A large image then takes a page fault for every 2 MB, where the kernel allows it, and not for every 4 KB.
    GLIBC_TUNABLES: 'glibc.malloc.hugetlb=1',
    UV_USE_IO_URING: '0',
    // Node would stop at a configuration file that it can see but not read.
    OPENSSL_CONF: '/dev/null',
  };
}
