// Importing this ends the program on a Node that is too old, before another module can fail on it less clearly.
import { whyTooOld } from '../protocol/internal/versions.js';

const refusal = whyTooOld('Node', process.versions.node);
if (refusal !== undefined) {
  console.error(refusal);
  process.exit(1);
}
