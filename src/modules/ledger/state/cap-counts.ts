/** What a member earned at one partner on one local day. */
export interface CapCount {
  memberId: string;
  day: string;
  partnerId: number;
  earned: number;
}

/** One member's counts: those that are stored, and those that the batch adds. */
export class CapCounts {
  private readonly stored = new Map<string, CapCount>();
  private readonly added = new Map<string, CapCount>();

  /** Takes the text that `LOOK_UP` selects. It includes the counts of accounts that were merged into this one. */
  load(text: string): void {
    for (const line of text.split(',')) {
      const [memberId = '', day = '', partnerId, earned] = line.split(' ');
      // Keyed by the line, because several commands of a batch may load the same count.
      this.stored.set(line, { memberId, day, partnerId: Number(partnerId), earned: Number(earned) });
    }
  }

  add(count: CapCount): void {
    const key = `${count.day}:${count.partnerId}`;
    this.added.set(key, { ...count, earned: count.earned + (this.added.get(key)?.earned ?? 0) });
  }

  all(): CapCount[] {
    return [...this.stored.values(), ...this.added.values()];
  }

  additions(): CapCount[] {
    return [...this.added.values()];
  }
}
