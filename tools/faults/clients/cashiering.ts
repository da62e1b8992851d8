import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { CASHIER_PIN, type Device } from '../devices.js';
import { PAGE_CASHIER, type Operation } from '../history.js';
import { moneyOf } from '../offers.js';
import type { Person } from '../world.js';
import { showCode } from './dialling.js';
import type { Job, Session } from './session.js';

const [ACCEPTED, UNCERTAIN, LOCKED, TOO_OFTEN] = [303, 'We cannot tell whether that finished', 423, 429];

/**
 * Sends a form of the cashier's page as a cashier would: again after an outage, with their PIN if the till has locked, and
 * typed afresh if the page cannot tell whether the first copy finished.
 */
async function submit(
  { caller }: Session,
  { cookie, csrf, cashierId }: Device,
  operation: Operation,
  path: string,
  typed: Record<string, string>,
): Promise<void> {
  let form: Record<string, string> = { ...typed, csrf, formKey: randomUUID() };
  for (;;) {
    const { status, text, location } = await caller.visit({ path, cookie, form });
    if (status === LOCKED && !form.pin) form = { ...form, cashier: cashierId, pin: CASHIER_PIN };
    else if (text.includes(UNCERTAIN)) form = { ...form, formKey: randomUUID() };
    else if (status === TOO_OFTEN) await sleep(1000);
    else if (status !== ACCEPTED) return void (operation.refusal = 'on_a_page');
    else if (!location?.includes('done=')) throw new Error(`${path} led to ${location}, and not to a receipt.`);
    else {
      operation.acceptances.push('{}');
      // Until its receipt has been seen, the same sale typed again is taken for this one.
      while ((await caller.visit({ path: location, cookie })).status === TOO_OFTEN) await sleep(1000);
      return;
    }
  }
}

/** One customer at a time at each phone. */
function atDevice(serve: (session: Session, person: Person, device: Device) => Promise<void>): Job[number][1] {
  return (session, person) => {
    const device = session.random.pick(session.world.devices);
    return session.memory.alone(device.cookie, () => serve(session, person, device));
  };
}

function noteAt(session: Session, device: Device, given: Pick<Operation, 'kind'> & Partial<Operation>): Operation {
  const { clientId, branch, tillId } = device.counter;
  return session.note({ way: 'page', clientId, branch, tillId, cashier: PAGE_CASHIER, ...given });
}

/** In Sparks or in money. The page sends no reason, so the receipt's number is the operation's key. */
function sell(session: Session, { id: memberId, phone, card = phone }: Person, device: Device): Promise<void> {
  const { random } = session;
  const [amount, cents, isMoney] = [1 + random.below(30), 1 + random.below(3000), random.below(2) === 0];
  const asked = isMoney ? ({ kind: 'purchase', lines: [{ sku: '', cents }] } as const) : { kind: 'earn', amount };
  const operation = noteAt(session, device, { memberId, ...(asked as Pick<Operation, 'kind'>) });
  operation.reference = operation.key;
  const typed = { customer: random.pick([phone, card]), receipt: operation.key, amount: String(amount) };
  return submit(session, device, operation, '/till', {
    ...typed,
    ...(isMoney && { currency: 'USD', amount: moneyOf(cents) }),
  });
}

/** The member reads the code from their USSD screen. */
async function takePayment(session: Session, person: Person, device: Device): Promise<void> {
  const amount = 1 + session.random.below(20);
  const shown = await showCode(session, person, device.counter, amount);
  if (!shown) return;
  const operation = noteAt(session, device, { kind: 'payment', memberId: person.id, amount });
  const typed = { customer: person.phone, amount: String(amount), code: shown.code };
  await submit(session, device, operation, '/till/pay', typed);
}

export const cashiering: Job = [
  [2, atDevice(sell)],
  [1, atDevice(takePayment)],
];
