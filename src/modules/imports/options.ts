import iconv from 'iconv-lite';
import { msg, Message } from '../../platform/i18n/message.js';
import { oneOf, spelledAsBoolean, text } from '../../platform/input/checks.js';
import { normalised, Optional, type Check } from '../../platform/input/rule.js';
import { Refusal } from '../../platform/refusal.js';

export const IMPORT_KINDS = ['members', 'earns'] as const;
export type ImportKind = (typeof IMPORT_KINDS)[number];

const encoding: Check = (value) =>
  typeof value === 'string' && /^[\w-]{1,30}$/.test(value) && iconv.encodingExists(value)
    ? undefined
    : msg('import.encoding');

const yesOrNo = normalised(spelledAsBoolean, (value) =>
  [true, false, 'true', 'false'].includes(value as string) ? undefined : msg('input.boolean'),
);

export class ImportOptions {
  /** A client ID. Earns need it, as whose they are. Members are linked to it. */
  @Optional(text(64)) partner?: string | null;
  @Optional(yesOrNo) dryRun?: boolean | 'true' | 'false' | null;
  @Optional(oneOf(['dmy', 'mdy'])) dateOrder?: 'dmy' | 'mdy' | null;
  @Optional(oneOf(['point', 'comma'])) decimalMark?: 'point' | 'comma' | null;
  @Optional(encoding) encoding?: string | null;
}

export const isDryRun = ({ dryRun }: ImportOptions): boolean => dryRun === true || dryRun === 'true';

/** A file that can be read from its start any number of times. */
export type Source = () => AsyncIterable<Buffer>;

export function unreadable(problem: Message): Refusal {
  return new Refusal('invalid_request', msg('import.unreadable', { problem }), { file: problem });
}
