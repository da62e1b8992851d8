import type { VNode } from 'preact';
import type { EntryDetails } from '../../../modules/ledger/list/entry-list.service.js';
import { kindLabel } from '../../../modules/ledger/list/kind-labels.js';
import { remainingIn, type ListedEntry } from '../../../modules/ledger/list/listed-entry.js';
import type { Transaction } from '../../../modules/ledger/transaction.js';
import type { ListedVoucherView } from '../../../modules/vouchers/voucher.view.js';
import { capitalise, formatBalance, formatNumber, pluralise } from '../../../platform/format.js';
import { FactList, Notice, type Facts } from '../../../ui/components.js';
import { When } from '../../../ui/figures.js';
import { countWas, ERASED_MEMBER } from '../../shared/formats.js';
import { correctedAs, headlineOf, nameInSentence } from '../../shared/transactions/transaction-words.js';
import type { Confirmation } from './action.js';

const isCredit = ({ amount }: ListedEntry): boolean => amount > 0;

/** Such as "receipt R-1001" or "a bonus". */
const nameOf = (entry: ListedEntry): string => `${entry.reference === null ? '' : 'receipt '}${nameInSentence(entry)}`;

const fromOrFor = (entry: ListedEntry): string => `${isCredit(entry) ? 'from' : 'for'} ${nameOf(entry)}`;

function factsOf(entry: ListedEntry): Facts {
  return {
    Member: entry.memberName ?? ERASED_MEMBER,
    Partner: entry.partnerName,
    Receipt: entry.reference,
    [kindLabel(entry.kind)]: (
      <>
        {pluralise(Math.abs(entry.amount), 'Spark')} · <When at={entry.createdAt} />
      </>
    ),
  };
}

/** The transaction that a correction will undo, shown above its form. */
export function CorrectionSummary({ entry }: { entry: ListedEntry }): VNode {
  const remaining = remainingIn(entry);
  const facts = {
    ...factsOf(entry),
    For: (entry.reason ?? entry.eventType) && headlineOf(entry),
    [`${capitalise(correctedAs(entry))} so far`]: entry.corrected > 0 ? pluralise(entry.corrected, 'Spark') : null,
  };
  return (
    <>
      <div class="confirmation">
        <FactList of={facts} />
      </div>
      {remaining === 0 ? (
        <Notice isWarning>Nothing is left of it.</Notice>
      ) : (
        <p>
          Up to {pluralise(remaining, 'Spark')} can be {isCredit(entry) ? 'taken back' : 'given back'}.
        </p>
      )}
    </>
  );
}

export function confirmationOf(
  { transaction: entry, corrections }: EntryDetails,
  order: { sparks: number; reason: string; balance: number; voucher: ListedVoucherView | undefined },
): Confirmation {
  const { sparks, reason, balance, voucher } = order;
  const forgone = Math.min(sparks, expiredIn(corrections));
  const after = isCredit(entry) ? balance - (sparks - forgone) : balance + sparks;
  const deed = `${isCredit(entry) ? 'Take' : 'Give'} back ${pluralise(sparks, 'Spark')}`;
  const isInDebt = isCredit(entry) && after < 0;
  return {
    question: `${deed} ${fromOrFor(entry)}?`,
    facts: {
      ...factsOf(entry),
      'Already expired': forgone > 0 ? `${formatNumber(forgone)}, which will not be taken again` : null,
      'Left of it': `${formatNumber(remainingIn(entry))} now, ${formatNumber(remainingIn(entry) - sparks)} afterwards`,
      Balance: `${formatBalance(balance)} now, ${formatBalance(after)} afterwards`,
      Voucher: voucher && effectOn(voucher),
      Reason: reason,
    },
    warning: `${isInDebt ? 'The member has spent some of these Sparks, so their balance will be below zero. ' : ''}This cannot be undone, and the member will see your reason.`,
    button: deed,
  };
}

function effectOn({ status, reward }: ListedVoucherView): string {
  if (status === 'issued') return `This cancels the voucher for ${reward.name}, whose code stops working`;
  return `The voucher for ${reward.name} stays ${status}`;
}

/** The Sparks of a credit that have expired, less those that an earlier correction has already counted. */
function expiredIn(corrections: ListedEntry[]): number {
  return corrections.reduce(
    (sum, { kind, amount, alreadyExpired }) => sum - (kind === 'expiry' ? amount : (alreadyExpired ?? 0)),
    0,
  );
}

export function doneSentence(original: ListedEntry, { amount, alreadyExpired }: Transaction): string {
  const done = `${countWas(Math.abs(amount), 'Spark')} ${isCredit(original) ? 'taken' : 'given'} back ${fromOrFor(original)}.`;
  return alreadyExpired ? `${done} Another ${formatNumber(alreadyExpired)} had already expired.` : done;
}
