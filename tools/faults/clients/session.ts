import { waitUntil } from '../../../src/app/sandbox/servers/processes.js';
import type { Phones } from '../../bench/phones.js';
import type { Caller } from '../caller.js';
import { serviceNowMs, type Kind, type Operation, type Way } from '../history.js';
import type { Random } from '../random.js';
import type { Counter } from '../shops.js';
import type { Person, World } from '../world.js';
import type { Memory, Sent } from './memory.js';

const CODE_WITHIN_MS = 3000;
const CASHIERS = ['Rudo', 'Tendai', undefined];

type Step = (session: Session, person: Person, counter: Counter) => Promise<unknown>;

/** The steps of one line of work, each with its weight among all steps. Only those marked `released` are taken before an upgrade. */
export type Job = [weight: number, step: Step, mark?: 'released'][];

/** Whose credential a write is sent with, and where they are. */
type Sender = Omit<Counter, 'clientId'>;

/** One client's means to make writes and to record them. */
export class Session {
  constructor(
    readonly world: World,
    readonly memory: Memory,
    readonly caller: Caller,
    private readonly phones: Phones,
    readonly random: Random,
  ) {}

  get staff(): Sender {
    return { authorization: this.world.operator };
  }

  /** Adds a write to the history. */
  note(given: Pick<Operation, 'kind' | 'way'> & Partial<Operation>): Operation {
    const { operations } = this.world.history;
    const operation = {
      key: `op-${operations.length}`,
      firstSentMs: serviceNowMs(this.world.history),
      acceptances: [],
      ...given,
    };
    operations.push(operation);
    return operation;
  }

  /** Every till numbers its idempotency keys from 1, so all tills use the same ones. */
  prepare(given: Pick<Operation, 'kind'> & Partial<Operation>, path: string, sender: Sender, more = {}): Sent {
    const { authorization, branch, tillId } = sender;
    const cashier = branch && this.random.pick(CASHIERS);
    const operation = this.note({ way: this.wayOf(sender), branch, tillId, cashier, ...given });
    const { key } = operation;
    const body = {
      ...(tillId ? { idempotencyKey: `op-${this.memory.next(tillId)}` } : { idempotencyKey: key, branch }),
      reason: key,
      amount: given.amount,
      userId: given.memberId,
      reference: given.reference,
      cashier,
      ...more,
    };
    return [operation, { path, authorization, body }];
  }

  /** Gives the write if it was accepted. */
  async run(sent: Sent): Promise<Operation | undefined> {
    if ((await this.caller.send(...sent)) === undefined) return undefined;
    this.memory.keep(sent);
    return sent[0];
  }

  /** A read, which is no part of the history. Undefined if it is refused. */
  async askAsStaff<Data>(path: string, body?: object): Promise<Data | undefined> {
    const { envelope } = await this.caller.untilAnswered<Data>({ path, authorization: this.world.operator, body });
    return envelope.success ? envelope.data : undefined;
  }

  /** Makes a write that texts a code, and gives the code if it comes in time. */
  async runForCode(sent: Sent, phone: string): Promise<string | undefined> {
    const { codes } = this.phones;
    codes.delete(phone);
    const isTexted = (await this.run(sent)) && (await waitUntil(() => codes.has(phone), CODE_WITHIN_MS));
    return isTexted ? codes.get(phone) : undefined;
  }

  /** One of the last few that any client had accepted. */
  recent(kind: Kind): Operation | undefined {
    return this.memory.recent(kind).at(-1 - this.random.below(10))?.[0];
  }

  /** Every branch numbers its receipts and its credit notes from 1, and a few numbers are used again. */
  nextNumber(paper: 'receipt' | 'note', clientId: string | undefined, branch: Operation['branch']): string {
    const { memory, random } = this;
    return `${paper}-${memory.next(`${paper} ${clientId} ${branch}`) - (random.below(20) === 0 ? random.below(9) : 0)}`;
  }

  counterOf(clientId: string | undefined): Counter {
    return this.random.pick(this.world.counters.filter((counter) => counter.clientId === clientId));
  }

  private wayOf({ authorization, tillId }: Sender): Way {
    if (authorization === this.world.operator) return 'staff';
    if (authorization.startsWith('Bearer ')) return 'token';
    return tillId ? 'till' : 'partner';
  }
}
