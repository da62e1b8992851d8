import { capitalise } from '../../platform/format.js';
import type { FieldChange, LoggedValue } from '../auth/staff/audit-changes.js';
import type { AuditEvent } from '../auth/staff/audit-log.service.js';
import { REDACTED } from '../auth/staff/redaction.js';
import type { EventState, StatedEvent } from './audit-query.js';
import { kindOf, type EventKind } from './event-kinds.js';
import { actorPhrase, type Phrase } from './phrase.js';
import { Placeholders } from './placeholders.js';
import type { Referents } from './referents.service.js';

export const STATE_LABELS: Record<EventState, string> = {
  done: 'Done',
  repeated: 'Repeat',
  pending: 'Waiting',
  approved: 'Approved',
  declined: 'Declined',
  failed: 'Failed',
  unknown: 'Unknown',
};

const FAILURES: Record<string, string | undefined> = {
  insufficient_scope: 'Their role does not allow it.',
  not_allowed: 'A rule does not allow it.',
  not_found: 'What it named does not exist.',
  invalid_request: 'What was entered was not accepted.',
  insufficient_balance: 'The member has too few Sparks.',
  budget_exceeded: 'The budget has too few Sparks.',
  duplicate_reference: 'That receipt had already been paid.',
  not_linked: 'The member had not joined the partner.',
  member_suspended: 'The account was suspended.',
  no_earning_rule: 'The partner had no rule for that currency.',
  exceeds_original: 'Too little is left of the transaction.',
  idempotency_key_reused: 'It had been sent before, with other figures.',
  rate_limited: 'There were too many tries.',
  too_large: 'It was too large.',
  unavailable: 'The service was busy. The change may have been made all the same.',
  internal_error: 'The service had a fault. The change may have been made all the same.',
};

/** Input that the sentence already gives, or that changes nothing. */
const UNLISTED_INPUT = /^(id|item|clientId|member|month|json|idempotencyKey)$/;

export interface DescribedEvent {
  id: number;
  createdAt: Date;
  state: EventState;
  via: 'Console' | 'API' | 'Command line';
  /** It starts with the actor. */
  sentence: Phrase[];
  changes: FieldChange[];
  /** The reason that was given, or why it failed. */
  note: string | undefined;
}

export function describeEvent(event: StatedEvent, referents: Referents): DescribedEvent {
  const { id, createdAt, action, state } = event;
  const [kind, facts] = [kindOf(action, event.details), new Placeholders(event, referents)];
  const [, base = '', past = '', rest = ''] = /^(\w+)\|(\w+)(.*)$/.exec(kind?.sentence ?? `run|ran “${action}”`) ?? [];
  const isDecision = ['approve', 'decline', 'stop'].includes(base);
  const isDryRun = event.details.dryRun === true || event.details.dryRun === 'true';
  // The previous release deleted an erased member's requests. Such an event made an ID that nothing has.
  const isLostRequest =
    kind?.topic === 'sparks' &&
    !isDryRun &&
    !isDecision &&
    event.madeId !== null &&
    !facts.made &&
    !facts.asked &&
    !facts.recall;
  const isRequest = isLostRequest || (facts.asked !== undefined && !isDecision);
  const hasRun = state !== 'failed' && state !== 'unknown';
  const verb = !hasRun ? `tried to ${base}` : isRequest ? `asked to ${base}` : past;
  const actor = actorPhrase(event.actor, referents.members);
  const parts = rest.split(/\{(\w+)\}/).map((part, index) => (index % 2 === 1 ? facts.fill(part) : part));
  return {
    id,
    createdAt,
    state: isLostRequest ? 'unknown' : state,
    via: viaOf(action),
    sentence: [
      typeof actor === 'string' ? actor : { ...actor, text: actor.text.replace(/^(an erased|member )/, capitalise) },
      ` ${verb}`,
      ...parts,
      isDryRun ? ', as a dry run.' : '.',
    ],
    changes: state === 'done' || state === 'approved' ? changesOf(event, kind, facts) : [],
    note: noteOf(event, facts, base === 'decline'),
  };
}

function viaOf(action: string): DescribedEvent['via'] {
  if (action.startsWith('sparks ')) return 'Command line';
  return /^(console |\w+ \/admin\/)/.test(action) ? 'Console' : 'API';
}

function changesOf(event: AuditEvent, kind: EventKind | undefined, { made }: Placeholders): FieldChange[] {
  if (made) return [{ field: 'balance', before: made.balanceAfter - made.amount, after: made.balanceAfter }];
  if (event.changes || !kind?.showsInput) return event.changes ?? [];
  return Object.entries(event.details)
    .filter(([field, value]) => !UNLISTED_INPUT.test(field) && value !== REDACTED)
    .map(([field, value]) => ({ field, after: value as LoggedValue }));
}

function noteOf(event: StatedEvent, { made, asked, recall }: Placeholders, isDecline: boolean): string | undefined {
  const { state, outcome, action, changes } = event;
  if (state === 'unknown') return 'It is still running, or its process was stopped.';
  if (state === 'repeated') return 'It was sent again, and counted only once.';
  if (state === 'failed') {
    const isWrongCode = action === 'console sign-in' && outcome === 'invalid_request';
    return isWrongCode ? 'The code was wrong.' : FAILURES[outcome ?? ''];
  }
  if (changes?.length === 0) return asked ? 'It had been decided already.' : 'Nothing was different.';
  const reason = isDecline ? asked?.declineReason : (made ?? asked ?? recall)?.reason;
  return reason ? `Reason: ${reason}` : undefined;
}
