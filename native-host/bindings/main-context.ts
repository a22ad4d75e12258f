import { bind, struct } from './bind.js';

export const mainContext = bind('libglib-2.0.so.0', {
  g_main_context_default: ['pointer'],
  g_main_context_acquire: ['gboolean', 'pointer'],
  g_main_context_prepare: ['gboolean', 'pointer', 'pointer'],
  g_main_context_query: ['int', 'pointer', 'int', 'pointer', 'pointer', 'int'],
  g_main_context_check: ['gboolean', 'pointer', 'int', 'pointer', 'int'],
  g_main_context_find_source_by_user_data: ['pointer?', 'pointer', 'pointer'],
  g_source_set_ready_time: ['void', 'pointer', 'int64'],
});

/** Two 32-bit integers stand for it. */
struct('GPollFD', { fd: 'int', events: 'uint16', revents: 'uint16' });
