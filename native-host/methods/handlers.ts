import type { HostMethodName, ParsedParameter, Result } from '../../protocol/methods/index.js';
import type { Session } from './session-state.js';
import type { Stopwatch } from './stopwatch.js';

/** The host's answers to some of the methods. Each gets a parameter that its schema has passed. */
export type Handlers = {
  readonly [Name in HostMethodName]?: (
    parameter: ParsedParameter<Name>,
    session: Session,
    stopwatch: Stopwatch,
  ) => Result<Name> | Promise<Result<Name>>;
};
