import { receiptOf, type Line } from '../history.js';
import { moneyOf } from '../offers.js';
import type { Counter } from '../shops.js';
import type { Person } from '../world.js';
import { nameOf } from './earning.js';
import type { Sent } from './memory.js';
import type { Job, Session } from './session.js';

const GOODS = [
  { sku: 'BREAD', category: 'bakery' },
  { sku: 'MILK', category: 'dairy' },
  { sku: 'SOAP' },
  { sku: 'CIGARETTES', category: 'tobacco' },
];

const asSent = ({ cents, ...line }: Line): object => ({ ...line, total: moneyOf(cents) });

/** A few have only tobacco, and earn nothing. */
const basketOf = ({ random }: Session): Line[] =>
  Array.from({ length: 1 + random.below(4) }, () => ({ ...random.pick(GOODS), cents: 1 + random.below(1200) }));

/** It is not kept to be repeated, as its answer may rightly change. */
function quote(session: Session, { id }: Person, counter: Counter): Promise<unknown> {
  const lines = basketOf(session);
  const given = { kind: 'quote', memberId: id, clientId: counter.clientId, lines } as const;
  const fields = { currency: 'USD', lines: lines.map(asSent) };
  return session.caller.send(...session.prepare(given, '/sparks/purchases/quote', counter, fields));
}

/** It takes its receipt number from the same series as earns. */
function purchase(session: Session, person: Person, counter: Counter): Sent {
  const { clientId, branch } = counter;
  const lines = basketOf(session);
  const reference = session.nextNumber('receipt', clientId, branch);
  return session.prepare(
    { kind: 'purchase', memberId: person.id, clientId, reference, lines },
    '/sparks/purchases',
    counter,
    {
      currency: 'USD',
      lines: lines.map(asSent),
      ...nameOf(session, person),
    },
  );
}

function purchaseMany(session: Session, _: Person, counter: Counter): Promise<void> {
  const { caller, random, world } = session;
  return caller.sendBatch(
    'purchases',
    Array.from({ length: 6 }, () => purchase(session, random.pick(world.people), counter)),
  );
}

/** All or part of a line, or all that is left, at any of the partner's counters. */
async function takeBack(session: Session): Promise<void> {
  const { random } = session;
  const sale = session.recent('purchase');
  if (!sale?.lines) return;
  const { memberId, clientId } = sale;
  const { sku, cents } = random.pick(sale.lines);
  const lines = random.pick([undefined, [{ sku, cents }], [{ sku, cents: 1 + random.below(cents) }]]);
  const counter = session.counterOf(clientId);
  const reference = session.nextNumber('note', clientId, counter.branch ?? sale.branch);
  const target = receiptOf(sale)?.purchase?.id;
  await session.run(
    session.prepare(
      { kind: 'return', memberId, clientId, target, reference, lines },
      '/sparks/purchases/return',
      counter,
      {
        reference: sale.reference,
        originalBranch: sale.branch === counter.branch ? undefined : (sale.branch ?? ''),
        correctionReference: reference,
        lines: lines?.map(asSent),
      },
    ),
  );
}

export const purchasing: Job = [
  [12, (session, person, counter) => session.run(purchase(session, person, counter))],
  [1, purchaseMany],
  [9, takeBack],
  [1, quote],
];
