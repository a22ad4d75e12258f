// Native calls run on a stack of koffi's own, and GTK recurses once for each level of nodes or widgets. It can be
// sized only before koffi loads a library or allocates, so import this first.
import koffi from 'koffi';

koffi.config({ sync_stack_size: 16 * 2 ** 20, async_stack_size: 2 ** 21 });
