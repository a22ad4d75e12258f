import { z } from 'zod';
import { float, readonly } from './check.js';
import { checkedType } from './value-type.js';

// prettier-ignore
export const accessibleStateSchema = z.enum([
  'focused', 'disabled', 'checked', 'mixed', 'pressed', 'selected', 'expanded', 'collapsed', 'invalid', 'busy', 'readonly',
  'multiline', 'haspopup', 'modal', 'protected', 'offscreen',
]);

/** A region with one of these roles holds the regions that follow it inside its bounds. */
// prettier-ignore
export const CONTAINER_ROLES = [
  'dialog', 'figure', 'grid', 'group', 'list', 'listbox', 'menu', 'navigation', 'radiogroup', 'region', 'row', 'table',
  'tablist', 'tabpanel', 'toolbar',
] as const;

// prettier-ignore
const OTHER_ROLES = [
  'alert', 'button', 'cell', 'checkbox', 'columnheader', 'gridcell', 'heading', 'img', 'link', 'listitem', 'menuitem',
  'meter', 'option', 'paragraph', 'progressbar', 'radio', 'slider', 'status', 'switch', 'tab', 'textbox',
] as const;

const words = z.string().max(1000);

const regionRoleSchema = z
  .strictObject({
    role: z.enum([...CONTAINER_ROLES, ...OTHER_ROLES].sort()).describe("One of ARIA's"),
    name: words.default(''),
    description: words.optional(),
    value: z.union([words, float]).optional(),
    range: z.tuple([float, float]).apply(readonly).optional().describe('The least and the most that a number can be'),
    states: z.array(accessibleStateSchema).max(16).apply(readonly).default([]),
  })
  .meta({ id: 'RegionRole', description: 'What a screen reader is told of a hit region' });

export type RegionRole = z.input<typeof regionRoleSchema>;
export const regionRole = checkedType('RegionRole', regionRoleSchema);
