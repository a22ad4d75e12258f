import { z } from 'zod';
import { id } from './check.js';
import { checkedType } from './value-type.js';

export const widgetSchema = z.looseObject({ id: id.optional() }).meta({ id: 'Widget' });

export type Widget = z.input<typeof widgetSchema>;
export type ParsedWidget = z.output<typeof widgetSchema>;
export const widget = checkedType('Widget | string', z.union([widgetSchema, id]));

/** The fields of a resource of type `tree`. */
export const treeShape = { root: widgetSchema };
