export interface CapCount {
  memberId: string;
  day: string;
  partnerId: number;
  earned: number;
}

/** What the locked members have earned by day and partner: as it was stored, and what this batch adds. */
export class CapBook {
  private readonly stored = new Map<string, Map<string, CapCount>>();
  private readonly added = new Map<string, Map<string, CapCount>>();

  /** Counts come with commas between them and spaces between their fields. They may be of accounts merged into this one. */
  learn(accountId: string, text: string): void {
    const counts = countsIn(this.stored, accountId);
    for (const line of text.split(',')) {
      const [memberId = '', day = '', partnerId, earned] = line.split(' ');
      counts.set(line, { memberId, day, partnerId: Number(partnerId), earned: Number(earned) });
    }
  }

  add(more: CapCount): void {
    const counts = countsIn(this.added, more.memberId);
    counts.set(nameOf(more), { ...more, earned: more.earned + (counts.get(nameOf(more))?.earned ?? 0) });
  }

  countsOf(memberId: string): CapCount[] {
    return [...(this.stored.get(memberId)?.values() ?? []), ...(this.added.get(memberId)?.values() ?? [])];
  }

  additions(): CapCount[] {
    return [...this.added.values()].flatMap((counts) => [...counts.values()]);
  }
}

const nameOf = ({ day, partnerId }: CapCount): string => `${day}:${partnerId}`;

function countsIn(byMember: Map<string, Map<string, CapCount>>, memberId: string): Map<string, CapCount> {
  let counts = byMember.get(memberId);
  if (!counts) byMember.set(memberId, (counts = new Map<string, CapCount>()));
  return counts;
}
