import assert from 'node:assert/strict';
import { sha256 } from '../../../platform/crypto/secrets.js';
import type { Outcome } from '../../../platform/envelope.js';
import type { WriteResult } from '../../ledger/transaction.js';
import type { MemberActor } from '../../members/member-actor.js';
import type { Member } from '../../members/member.entity.js';
import type { SwitchedOn } from '../../programme/switches.service.js';
import type { Place, Screen, ScreenParts } from '../engine/screen.js';
import type { StepName } from '../step-store.service.js';
import type { UseCases } from '../use-cases.service.js';

/** What a screen knows. `inputs` ends with the one that is being answered. */
export interface Dialogue extends StepName {
  /** A screen that joins or changes the member puts the new one here. */
  member: Member | undefined;
  /** A session that began before this is over. */
  oldestStartMs: number;
  programme: { name: string; timeZone: string; helpContact: string | null; helpUrl: string };
  switches: SwitchedOn;
  use: UseCases;
}

/** The name is stored with sessions, so a screen that is renamed ends those that are on it. */
export function screen<Args = void>(name: string, parts: ScreenParts<Dialogue, Args>): Screen<Dialogue, Args> {
  return { ...parts, name, at: (args) => ({ screen: name, args }) };
}

/** The main menu, by its name, because it imports every other. */
export const home = (notice?: 'joined'): Place => ({ screen: 'home', args: notice });

export function memberOf({ member }: Dialogue): Member {
  assert(member, 'A stranger has reached a screen for members.');
  return member;
}

/** Holding the phone is not a fresh sign-in, so nothing that needs one can be done here. */
export const actorOf = (dialogue: Dialogue): MemberActor => ({
  memberId: memberOf(dialogue).id,
  signedInAt: new Date(0),
});

/** It holds nothing of the PIN, and stays the same under a new master key. */
export const idempotencyKeyOf = ({ phone, sessionId, inputs }: Dialogue, order?: object): string =>
  `ussd:${sha256(JSON.stringify([phone, sessionId, inputs.length, order]))}`;

/** A key outlives its session's steps, so a later session with the same ID may get the first one's result. */
export const isOfEarlierSession = ({ oldestStartMs }: Dialogue, { isReplay, data }: Outcome<WriteResult>): boolean =>
  isReplay && Date.parse(data.transaction.createdAt) < oldestStartMs;
