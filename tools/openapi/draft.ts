import type { ErrorCode } from '../../src/platform/envelope.js';
import type { Access } from './access.js';
import type { Operation, Parameter, Response } from './model.js';

/** What is particular to one route. `describe.ts` adds what they all have. */
export interface Draft {
  /** Its first sentence is the summary. */
  text: string;
  access: Access;
  parameters: Parameter[];
  requestBody?: Operation['requestBody'];
  /** By status. These take the place of the refusals that have the same one. */
  answers: Record<number, Response>;
  /** Its refusals, besides those of its access rule. */
  codes: ErrorCode[];
  /** Those that its access rule or input would suggest, but that it never gives. */
  never?: ErrorCode[];
}
