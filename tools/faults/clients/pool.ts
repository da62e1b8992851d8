import type { Phones } from '../../bench/phones.js';
import type { Caller } from '../caller.js';
import { Random } from '../random.js';
import type { World } from '../world.js';
import { takeStep } from './client.js';
import { Memory } from './memory.js';
import { Session } from './session.js';

/** All of a run's clients. */
export class ClientPool {
  readonly memory = new Memory();
  private readonly underWay = new Set<Promise<void>>();
  private pause: Promise<unknown> | undefined;

  constructor(
    readonly world: World,
    private readonly caller: Caller,
    readonly phones: Phones,
  ) {}

  sessionOf(seed: string): Session {
    return new Session(this.world, this.memory, this.caller, this.phones, new Random(seed));
  }

  /** Each of `count` clients takes one step after another for as long as `isWanted`. */
  async run(count: number, seed: string, isWanted: () => boolean): Promise<void> {
    const clients = Array.from({ length: count }, async (_, index) => {
      const session = this.sessionOf(`${seed}:${index}`);
      while (isWanted()) await (this.pause ?? this.track(takeStep(session)));
    });
    await Promise.all(clients);
  }

  /** Does `work` once every step that is under way has ended. No other begins until it is done. */
  async whilePaused(work: () => Promise<void>): Promise<void> {
    const working = Promise.all(this.underWay).then(work);
    // Its failure is the caller's, and not the waiting clients'.
    this.pause = working.catch(() => undefined);
    await working.finally(() => (this.pause = undefined));
  }

  private track(step: Promise<void>): Promise<void> {
    this.underWay.add(step);
    return step.finally(() => this.underWay.delete(step));
  }
}
