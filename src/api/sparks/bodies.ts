import { HoldRequest, TillHoldRequest } from '../../modules/sparks/sparks.input.js';
import { hasBearer } from '../../platform/http/access.js';
import { inputParameter, readInput } from '../../platform/http/input.js';

const MAX_BATCH_BYTES = 4 * 1024 * 1024;

export const BatchBody = inputParameter((request, type) => readInput(request, type, { maxBytes: MAX_BATCH_BYTES }));

export const HoldBody = inputParameter((request) =>
  readInput(request, hasBearer(request) ? HoldRequest : TillHoldRequest),
);
