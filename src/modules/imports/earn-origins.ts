// Files had columns called Branch and Cashier before these were read, so nothing in them refuses a row.
import type { DataSource } from 'typeorm';
import { MAX_CASHIER_LENGTH } from '../ledger/origin.js';
import { onOneLine } from './mapping/column-keys.js';
import type { Cells } from './reading/cells.js';
import { unformatted } from './reading/figures.js';

export interface KnownBranch {
  id: number;
  code: string;
  name: string;
}

export interface RowOrigin {
  branch: KnownBranch | undefined;
  /** The row names a branch that the partner does not have. */
  hasUnknownBranch: boolean;
  cashier: string | undefined;
}

const folded = (text: string): string => onOneLine(text.normalize('NFKC')).toLowerCase();

/** A spreadsheet writes the code `007` as `7` or `7.00`. */
const asNumber = (text: string): string | undefined => /^0*(\d+)(?:[.,]00?)?$/.exec(text)?.[1];

/** Reads rows' branches and cashiers. A branch is found by its code, or else by a name or a number that only it has. */
export class OriginReader {
  private readonly byCode: Map<string, KnownBranch>;
  private readonly byOtherForm = new Map<string | undefined, KnownBranch | undefined>();

  private constructor(branches: KnownBranch[]) {
    this.byCode = new Map(branches.map((branch) => [folded(branch.code), branch]));
    for (const branch of branches)
      for (const form of new Set([folded(branch.name), asNumber(branch.code)]))
        if (form) this.byOtherForm.set(form, this.byOtherForm.has(form) ? undefined : branch);
  }

  static async of(dataSource: DataSource, partnerId: number | undefined): Promise<OriginReader> {
    return new OriginReader(
      await dataSource.query('SELECT id, code, name FROM branches WHERE partner_id = $1', [partnerId]),
    );
  }

  /** The columns that are read for this partner. */
  get columns(): string[] {
    return this.byCode.size > 0 ? ['branch', 'cashier'] : ['cashier'];
  }

  read(cells: Cells): RowOrigin {
    const named = folded(cells.get('branch') ?? '');
    const number = asNumber(cells.get('branch', unformatted)?.normalize('NFKC') ?? '');
    const branch = this.byCode.get(named) ?? this.byOtherForm.get(named) ?? this.byOtherForm.get(number);
    const cashier = Array.from(onOneLine(cells.get('cashier', unformatted) ?? '').toWellFormed()).slice(
      0,
      MAX_CASHIER_LENGTH,
    );
    return { branch, hasUnknownBranch: named !== '' && !branch, cashier: cashier.join('').trim() || undefined };
  }
}
