// The values that stand where GtkBuilder has an element of its own.
import { z } from 'zod';
import { id } from '../../values/check.js';

const label = z.string().max(1000);

export const accessibleSchema = z
  .strictObject({
    label,
    description: label,
    placeholder: label,
    roleDescription: label,
    valueText: label,
    keyShortcuts: label,
  })
  .partial()
  .meta({ id: 'Accessible', description: 'What a screen reader is told, where the control does not say it itself' });

export interface MenuItem {
  label?: string;
  /** What the menu's `activate` signal reports. */
  action?: string;
  /** As for `gtk_accelerator_parse`: `<Control>s`. */
  accel?: string;
  enabled?: boolean;
  /** Makes a check item, or with `target` says which radio item is chosen. */
  checked?: boolean;
  /** Makes a radio item among those with the same `action`. */
  target?: string;
  section?: readonly MenuItem[];
  submenu?: readonly MenuItem[];
}

/** One item. Those inside it are checked separately. */
export const menuItemSchema = z
  .strictObject({
    label,
    action: id,
    accel: z.string().max(100),
    enabled: z.boolean(),
    checked: z.boolean(),
    target: id,
    section: z.array(z.unknown()),
    submenu: z.array(z.unknown()),
  })
  .partial();

export const responsesSchema = z
  .array(
    z.strictObject({
      id,
      label,
      appearance: z.enum(['default', 'suggested', 'destructive']).default('default'),
      enabled: z.boolean().default(true),
    }),
  )
  .max(16);

export const breakpointsSchema = z
  .array(
    z.strictObject({
      condition: z.string().max(200).describe("In libadwaita's syntax: `max-width: 500px`"),
      setters: z.record(id, z.record(z.string(), z.unknown())).describe('Values of properties, by widget id'),
    }),
  )
  .max(16);

export type Accessible = z.input<typeof accessibleSchema>;
export type DialogResponse = z.input<typeof responsesSchema>[number];
export type Breakpoint = z.input<typeof breakpointsSchema>[number];
