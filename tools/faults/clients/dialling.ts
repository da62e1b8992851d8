import { setTimeout as sleep } from 'node:timers/promises';
import type { Operation, Receipt } from '../history.js';
import { PIN, shopName, USSD_PATH } from '../members.js';
import type { Counter } from '../shops.js';
import type { Person } from '../world.js';
import type { Job, Session } from './session.js';

const MOST_WAITS_FOR_A_SUSPENSION = 30;

/** Takes the next inputs, and gives the screen that they lead to. */
type Dial = (...inputs: (string | number)[]) => Promise<string>;

/** One session of a phone at a time. The gateway repeats a request until it gets a screen that settles it. */
function onPhone(session: Session, { phone }: Person, walk: (dial: Dial) => Promise<unknown>): Promise<void> {
  const { caller, memory } = session;
  const [sessionId, inputs] = [`session-${memory.next('sessions')}`, [] as (string | number)[]];
  const dial: Dial = async (...more) => {
    inputs.push(...more);
    const form = { sessionId, phoneNumber: phone, text: inputs.join('*') };
    let isInDoubt = false;
    for (let waits = 0; ; waits += 1) {
      const { text, failures } = await caller.visit({ path: USSD_PATH, form, outage: 'we cannot answer now' });
      isInDoubt ||= failures > 0;
      // That screen hides what a try before the suspension did.
      if (!isInDoubt || !text.includes('is suspended') || waits === MOST_WAITS_FOR_A_SUSPENSION) return text;
      await sleep(1000);
    }
  };
  return memory.alone(phone, () => walk(dial));
}

function settle(operation: Operation, receipt: Receipt | undefined): void {
  if (receipt) operation.acceptances.push(JSON.stringify(receipt));
  else operation.refusal = 'on_a_screen';
}

/** Gives the till code that the member's screen shows, with the operation that asked for it. */
export async function showCode(
  session: Session,
  person: Person,
  { clientId }: Counter,
  amount: number,
): Promise<{ code: string; key: string } | undefined> {
  let shown: { code: string; key: string } | undefined;
  await onPhone(session, person, async (dial) => {
    const name = shopName(session.world.shops.findIndex((shop) => shop.clientId === clientId));
    const choice = new RegExp(`^(\\d) ${name}$`, 'm').exec(await dial(2))?.[1];
    if (!choice) return;
    const operation = session.note({ kind: 'shown_code', way: 'ussd', memberId: person.id, clientId, amount });
    const code = /^END Code (\d{6})/.exec(await dial(choice, amount, PIN))?.[1];
    settle(operation, code ? {} : undefined);
    if (code) shown = { code, key: operation.key };
  });
  return shown;
}

/** Always to the same neighbour. The screen names no entry, so two that the checker cannot tell apart must be alike. */
function send(session: Session, person: Person): Promise<void> {
  const { people } = session.world;
  const to = people[(people.indexOf(person) + 1) % people.length] as Person;
  return onPhone(session, person, async (dial) => {
    const amount = 1 + session.random.below(15);
    if (!(await dial(4, to.phone.replace('+263', '0'), amount)).includes('You cannot undo it')) return;
    const operation = session.note({ kind: 'transfer', way: 'ussd', memberId: person.id, target: to.id, amount });
    const balance = /^END Sent .*Balance: ([\d,]+)/s.exec(await dial(1, PIN))?.[1];
    settle(operation, balance ? { balance: Number(balance.replaceAll(',', '')) } : undefined);
  });
}

/** Takes the first reward of a list, which is the cheapest in stock. Staff then find the voucher by its code. */
function redeem(session: Session, person: Person): Promise<void> {
  const { history, shops } = session.world;
  return onPhone(session, person, async (dial) => {
    if ((await dial(3)).includes('Choose a shop')) await dial(1 + session.random.below(shops.length));
    const [, name, seller] = /^CON (.+) from (.+): .*\n1 Get it/.exec(await dial(1)) ?? [];
    const clientId = shops.find((_, index) => shopName(index) === seller)?.clientId;
    const reward = history.rewards.find((each) => each.clientId === clientId && each.name === name);
    if (!reward) return;
    const asked = { memberId: person.id, clientId, target: reward.id, amount: reward.costSparks };
    const operation = session.note({ kind: 'redeem', way: 'ussd', ...asked });
    const code = /^END Code (\S+)/.exec(await dial(1, PIN))?.[1];
    if (!code) return settle(operation, undefined);
    const found = await session.askAsStaff<Receipt>('/admin/vouchers/find', { code });
    settle(operation, { voucher: { id: found?.voucher?.id ?? '', code } });
  });
}

export const dialling: Job = [
  [1, send],
  [1, redeem],
];
