import type { z } from 'zod';
import { accessibilityMethods } from './accessibility.js';
import { browserMethods } from './browser.js';
import { layoutMethods } from './layout.js';
import { sessionMethods } from './session.js';
import { surfaceMethods } from './surfaces.js';
import { textMethods } from './text.js';
import { transportMethods } from './transport.js';
import { viewerMethods, type linkMethods } from './viewers.js';
import { visitorMethods } from './visitors.js';

/** Every method that a client can call. */
export const methodTable = {
  ...sessionMethods,
  ...textMethods,
  ...layoutMethods,
  ...surfaceMethods,
  ...viewerMethods,
  ...browserMethods,
  ...accessibilityMethods,
  ...visitorMethods,
  ...transportMethods,
};

export type MethodName = keyof typeof methodTable;
/** The methods that reach a host. The server answers the others. */
export type HostMethodName = Exclude<
  MethodName,
  keyof typeof transportMethods | keyof typeof linkMethods | keyof typeof visitorMethods | keyof typeof browserMethods
>;
export type Parameter<Name extends MethodName> = z.input<(typeof methodTable)[Name]['parameter']>;
export type ParsedParameter<Name extends MethodName> = z.output<(typeof methodTable)[Name]['parameter']>;
export type Result<Name extends MethodName> = z.output<(typeof methodTable)[Name]['result']>;
