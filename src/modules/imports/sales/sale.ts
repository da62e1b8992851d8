import { groupBy } from '../../../platform/group-by.js';
import type { Earn } from '../../ledger/operations/earn.js';
import type { PurchaseCommand } from '../../ledger/operations/purchase.js';
import type { Account } from './reference-keys.js';

/** A row of earns or purchases, ready for the ledger. */
export interface ImportedSale {
  command: Earn | PurchaseCommand;
  reference: string;
  /** The reference with any thousands separators still in it. A till may have sent it in that form. */
  asWritten: string;
  branchId: number | null;
  hasUnknownBranch: boolean;
  /** Null if the row names nobody who is a member. */
  memberId: string | null;
  accounts: Account[];
  /** An earn's Sparks. A purchase's are not known until the ledger has priced it. */
  amount: number | null;
  /** A purchase's currency and total, such as `USD 12.50`. */
  receipt: string | null;
}

/** What the ledger has, or a dry run would have put there. */
export interface RecordedSale {
  reference: string;
  amount: number;
  receipt: string | null;
}

/** Whose sales an import is compared with: the partner's, and in a dry run the run's own. */
export interface Scope {
  partnerId: number;
  dryRunId: string | null;
}

/** A subquery for the `receipt` of the row `entries`. */
export const RECEIPT_OF_ENTRY = `(SELECT currency || ' ' || total FROM purchases WHERE id = entries.id)`;

export const isOfSameAmount = (sale: ImportedSale, recorded: RecordedSale): boolean =>
  sale.receipt === null ? sale.amount === recorded.amount : sale.receipt === recorded.receipt;

/** Groups a query's rows by the sale whose place they give. */
export function bySale<Found extends { index: number }>(
  sales: ImportedSale[],
  rows: Found[],
): Map<ImportedSale, Found[]> {
  return groupBy(rows, ({ index }) => sales[index] as ImportedSale);
}
