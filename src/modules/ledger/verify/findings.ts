const MAX_PROBLEMS = 100;

export interface Problem {
  message: string;
  entryId?: string;
  memberId?: string;
  clientId?: string;
}

export class Findings {
  readonly problems: Problem[] = [];

  add(problem: Problem): void {
    if (this.problems.length < MAX_PROBLEMS) this.problems.push(problem);
  }
}

/** Says where a stored account differs from the one recomputed from its entries. */
export function differences<Account extends object>(stored: Account, recomputed: Account): string | undefined {
  const found = (Object.keys(recomputed) as (keyof Account & string)[])
    .filter((field) => stored[field] !== recomputed[field])
    .map((field) =>
      field === 'chainHash'
        ? 'its last hash is not that of its last entry'
        : `${field} is ${String(stored[field])} where the entries give ${String(recomputed[field])}`,
    );
  return found.length > 0 ? found.join('; ') : undefined;
}
