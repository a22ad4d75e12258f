// The nodes of GTK 4.20 and 4.22.
import { bind, enumeration } from './bind.js';
import { GTK } from './gsk.js';

export const filterNodes = bind(GTK, {
  gsk_component_transfer_new_identity: ['pointer'],
  gsk_component_transfer_new_levels: ['pointer', 'float'],
  gsk_component_transfer_new_linear: ['pointer', 'float', 'float'],
  gsk_component_transfer_new_gamma: ['pointer', 'float', 'float', 'float'],
  gsk_component_transfer_new_discrete: ['pointer', 'uint', 'pointer'],
  gsk_component_transfer_new_table: ['pointer', 'uint', 'pointer'],
  gsk_component_transfer_free: ['void', 'pointer'],
  gsk_component_transfer_node_new: ['pointer', 'pointer', 'pointer', 'pointer', 'pointer', 'pointer'],
  gsk_composite_node_new: ['pointer', 'pointer', 'pointer', 'int'],
  gsk_copy_node_new: ['pointer', 'pointer'],
  gsk_paste_node_new: ['pointer', 'pointer', 'size_t'],
  gsk_isolation_node_new: ['pointer', 'pointer', 'int'],
});

// prettier-ignore
export const porterDuffs = enumeration('GskPorterDuff', {
  source: 0, dest: 1, 'source-over-dest': 2, 'dest-over-source': 3, 'source-in-dest': 4, 'dest-in-source': 5,
  'source-out-dest': 6, 'dest-out-source': 7, 'source-atop-dest': 8, 'dest-atop-source': 9, xor: 10, clear: 11,
});

export const isolations = enumeration('GskIsolation', { none: 0, background: 1, 'copy-paste': 2, all: -1 });
