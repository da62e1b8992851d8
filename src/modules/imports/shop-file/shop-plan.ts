import { groupBy } from '../../../platform/group-by.js';
import { msg } from '../../../platform/i18n/message.js';
import { TILL_RIGHTS } from '../../partners/rights.js';
import type { Branch } from '../../shops/branch.entity.js';
import type { NewTill } from '../../shops/shops.input.js';
import type { Till } from '../../shops/till.entity.js';
import type { LineFault, ShopRow } from './read-shop-file.js';

export interface PlannedBranch {
  line: number;
  code: string;
  name: string;
  address: string | null;
}

export type PlannedTill = NewTill & { line: number; branchName: string };

/** What a file would add. It never changes or removes what is there. */
export interface ShopPlan {
  branches: PlannedBranch[];
  tills: PlannedTill[];
  /** How many of the file's branches and tills are there already. */
  existing: { branches: number; tills: number };
  /** The lines that describe one of those otherwise than it is stored. */
  differingLines: number[];
  /** The codes of closed branches that would get a till. */
  closedBranches: string[];
  faults: LineFault[];
}

/** The partner's branches, and its tills that are not revoked. */
export interface StoredShops {
  branches: Branch[];
  tills: Till[];
}

const folded = (text: string): string => text.normalize().toLowerCase().replace(/\s+/g, ' ').trim();

/** A spreadsheet saves the code `007` as `7`. */
const withoutZeros = (code: string): string => folded(code).replace(/^0+(?=\d+$)/, '');

/** A branch is known by its code, and a till by its branch and its name, in any letter case. */
export function planShops(rows: ShopRow[], stored: StoredShops): ShopPlan {
  const existing = { branches: 0, tills: 0 };
  const plan: ShopPlan = { branches: [], tills: [], existing, differingLines: [], closedBranches: [], faults: [] };
  const byCode = new Map(stored.branches.map((branch) => [folded(branch.code), branch]));
  const lookalikes = new Map(stored.branches.map(({ code }) => [withoutZeros(code), code]));
  const tills = new Map(stored.tills.map((till) => [`${till.branchId} ${folded(till.name)}`, till]));
  for (const [key, ofBranch] of groupBy(rows, (row) => folded(row.code))) {
    const [branch, given] = [byCode.get(key), describedBy(ofBranch, plan.faults)];
    const { line, code } = given;
    const lookalike = lookalikes.get(withoutZeros(code));
    if (branch) existing.branches += 1;
    else if (lookalike) plan.faults.push({ line, problem: msg('shopFile.lookalikeCode', { code, lookalike }) });
    else if (!given.name) plan.faults.push({ line, problem: msg('shopFile.needsBranchName', { code }) });
    else plan.branches.push(given);
    if (!lookalike) lookalikes.set(withoutZeros(code), code);
    if (branch && (differs(given.name, branch.name) || differs(given.address, branch.address)))
      plan.differingLines.push(line);

    const tillsBefore = plan.tills.length;
    const lineByName = new Map<string, number>();
    for (const { line, till } of ofBranch) {
      if (!till) continue;
      const first = lineByName.get(folded(till.name));
      const found = branch && tills.get(`${branch.id} ${folded(till.name)}`);
      if (first) plan.faults.push({ line, problem: msg('shopFile.repeatedTill', { name: till.name, code, first }) });
      else if (found) existing.tills += 1;
      else plan.tills.push({ line, ...till, branch: branch?.code ?? code, branchName: branch?.name ?? given.name });
      if (found && isOtherTill(till, found)) plan.differingLines.push(line);
      lineByName.set(folded(till.name), first ?? line);
    }
    if (branch?.isActive === false && plan.tills.length > tillsBefore) plan.closedBranches.push(branch.code);
  }
  plan.tills.sort((a, b) => a.line - b.line);
  plan.differingLines = [...new Set(plan.differingLines)].sort((a, b) => a - b);
  return plan;
}

/** Any of a branch's rows may give its name and its address, but they must agree. */
function describedBy(rows: [ShopRow, ...ShopRow[]], faults: LineFault[]): PlannedBranch {
  const [{ line, code }] = rows;
  const agreed = (field: 'branchName' | 'address'): string | undefined => {
    const [first, ...later] = rows.filter((row) => row[field]);
    for (const row of later) {
      if (first && differs(row[field], first[field]))
        faults.push({ line: row.line, problem: msg(`shopFileDiffers.${field}`, { code, first: first.line }) });
    }
    return first?.[field];
  };
  return { line, code, name: agreed('branchName') ?? '', address: agreed('address') ?? null };
}

/** An empty cell differs from nothing. */
function differs(given: string | null | undefined, stored: string | null | undefined): boolean {
  return Boolean(given) && folded(given ?? '') !== folded(stored ?? '');
}

function isOtherTill({ rights, dailyLimit }: NonNullable<ShopRow['till']>, stored: Till): boolean {
  const hasOtherRights = TILL_RIGHTS.some(
    (right) => rights && rights.includes(right) !== stored.rights.includes(right),
  );
  return hasOtherRights || (dailyLimit !== undefined && dailyLimit !== stored.dailyLimit);
}
