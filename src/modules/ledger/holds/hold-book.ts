import { isSameSecret } from '../../../platform/crypto/secrets.js';
import type { CloseHold, PlaceHold } from '../commands.js';
import { isOpen, type Hold } from './hold.js';
import { isLive, type TillCode } from './till-code.js';

/** The holds and till codes of the members that a batch has locked, and which of them it has changed. */
export class HoldBook {
  readonly changedHolds = new Set<Hold>();
  readonly changedCodes = new Set<TillCode>();
  private readonly holds = new Map<string, Map<string, Hold>>();
  private readonly codes = new Map<string, Map<string, TillCode>>();

  learn(holds: Hold[], codes: TillCode[]): void {
    for (const hold of holds) file(this.holds, hold);
    for (const code of codes) file(this.codes, code);
  }

  holdOf({ memberId, holdId }: CloseHold): Hold | undefined {
    return this.holds.get(memberId)?.get(holdId);
  }

  openHoldsOf(memberId: string, nowMs: number): Hold[] {
    return [...(this.holds.get(memberId)?.values() ?? [])].filter((hold) => isOpen(hold, nowMs));
  }

  heldOf(memberId: string, nowMs: number): number {
    return this.openHoldsOf(memberId, nowMs).reduce((sum, { amount }) => sum + amount, 0);
  }

  liveCodesFor({ memberId, partnerId }: PlaceHold, nowMs: number): TillCode[] {
    return [...(this.codes.get(memberId)?.values() ?? [])].filter(
      (code) => code.partnerId === partnerId && isLive(code, nowMs),
    );
  }

  codeTypedFor(command: PlaceHold, nowMs: number): TillCode | undefined {
    const isTyped = ({ codeHash }: TillCode): boolean =>
      command.tillCodeHashes?.some((hash) => isSameSecret(hash, codeHash)) ?? false;
    return this.liveCodesFor(command, nowMs).find(isTyped);
  }

  putHold(hold: Hold): void {
    this.changedHolds.add(file(this.holds, hold));
  }

  putCode(code: TillCode): void {
    this.changedCodes.add(file(this.codes, code));
  }
}

/** Gives the one object that stands for this ID from now on. */
function file<Item extends { id: string; memberId: string }>(
  byMember: Map<string, Map<string, Item>>,
  item: Item,
): Item {
  const items = byMember.get(item.memberId) ?? new Map<string, Item>();
  const filed = Object.assign(items.get(item.id) ?? item, item);
  byMember.set(item.memberId, items.set(item.id, filed));
  return filed;
}
