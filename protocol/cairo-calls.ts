import { z } from 'zod';
import { checkedType } from './value-type.js';

const callSchema = z.tuple([z.string()], z.unknown());

export type CairoCall = z.input<typeof callSchema>;
export type ParsedCairoCall = z.output<typeof callSchema>;
export const cairoCalls = checkedType('readonly CairoCall[]', z.array(callSchema).readonly());
