import { msg } from '../../platform/i18n/message.js';
import { translate } from '../../platform/i18n/translate.js';
import { isJsonObject } from '../../platform/input/json-object.js';
import { itemChecker } from '../../platform/input/list-items.js';
import { MAX_NAMED_FIELDS, unknownFieldWarnings } from '../../platform/input/unknown-fields.js';
import { invalidRequest, type Refusal } from '../../platform/refusal.js';
import { nextSlice } from '../../platform/time-slices.js';
import { EarnRequest } from './sparks.input.js';

const ITEMS_PER_STEP = 8;
const checkEarnRequest = itemChecker(EarnRequest);

export interface CheckedEarns {
  requests: (EarnRequest | Refusal)[];
  /** By position, for the earns that have any. */
  itemWarnings: Map<number, string[]>;
  /** For the envelope: the first few different warnings, each with the first earn that has it. */
  warnings: string[];
}

export async function checkEarns(items: unknown[]): Promise<CheckedEarns> {
  const requests: CheckedEarns['requests'] = [];
  const itemWarnings = new Map<number, string[]>();
  for (const [index, item] of items.entries()) {
    if (index % ITEMS_PER_STEP === 0) await nextSlice();
    requests.push(checkEarn(item));
    const warnings = isJsonObject(item) ? unknownFieldWarnings(EarnRequest, item) : undefined;
    if (warnings) itemWarnings.set(index, warnings.map(translate));
  }
  return { requests, itemWarnings, warnings: summaryOf(itemWarnings) };
}

function checkEarn(item: unknown): EarnRequest | Refusal {
  if (!isJsonObject(item)) return invalidRequest({ earn: msg('body.notObject') });
  const { input, problems } = checkEarnRequest(item);
  return Object.keys(problems).length > 0 ? invalidRequest(problems) : input;
}

function summaryOf(itemWarnings: CheckedEarns['itemWarnings']): string[] {
  const summary = new Map<string, string>();
  for (const [index, warnings] of itemWarnings) {
    for (const warning of warnings) {
      if (summary.size < MAX_NAMED_FIELDS && !summary.has(warning))
        summary.set(warning, translate(msg('warning.inEarn', { index, warning })));
    }
  }
  return [...summary.values()];
}
