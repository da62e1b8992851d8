// A step's sales go to the ledger in waves, and each wave in parts.
import { differOnlyInFormat, outlineOf } from '../../ledger/reference-forms.js';
import type { ImportedSale } from './sale.js';

const PART_SIZE = 170;

/** A sale that may repeat an earlier one of these must wait to see if that one is credited, because the ledger would take both. */
export function withoutLaterTwins(sales: ImportedSale[]): ImportedSale[] {
  const earlier = new Map<string, ImportedSale[]>();
  return sales.filter((sale) => {
    const { memberId, amount, receipt, reference, branchId } = sale;
    if (memberId === null) return true;
    const key = `${memberId} ${amount ?? receipt} ${outlineOf(reference)}`;
    const others = earlier.get(key) ?? [];
    const isTwin = others.some((other) =>
      other.branchId === branchId
        ? other.reference !== reference && differOnlyInFormat(other.reference, reference)
        : (other.branchId === null || branchId === null) && differOnlyInFormat(other.reference, reference),
    );
    others.push(sale);
    earlier.set(key, others);
    return !isTwin;
  });
}

/**
 * One part is searched for repeats while the part before commits. A wave has no twins, so that commit could change what is
 * found only for a reference that comes twice.
 */
export function partsOf(wave: ImportedSale[]): ImportedSale[][] {
  if (new Set(wave.map(({ reference }) => reference)).size < wave.length) return [wave];
  return Array.from({ length: Math.ceil(wave.length / PART_SIZE) }, (_, index) =>
    wave.slice(index * PART_SIZE, (index + 1) * PART_SIZE),
  );
}
