import { join, resolve } from 'node:path';
import type { Values } from './configuration.js';
import { Daemon, runToEnd, type Launch } from './daemon.js';
import type { Network } from './network.js';
import { NodeClock } from './node-clock.js';

/** A machine that runs `sparks serve`. A change to its folder or its environment holds from its next start. */
export class ServiceNode {
  readonly url: string;
  readonly daemon: Daemon;
  readonly clock: NodeClock;
  /** Where the code that it runs is installed. */
  folder = resolve();
  /** Beside its settings. */
  environment: Values = {};

  constructor(
    readonly name: string,
    readonly address: string,
    private readonly settings: Values,
    logFolder: string,
    private readonly network: Network,
  ) {
    this.url = `http://${address}:3000`;
    this.clock = new NodeClock(join(logFolder, `${name}.clock`));
    this.daemon = new Daemon(name, () => network.on(address, this.sparks('serve')), join(logFolder, `${name}.log`));
  }

  /** One command of `sparks`, with this node's settings. */
  run(...args: string[]): Promise<string> {
    return runToEnd(this.network.on(this.address, this.sparks(...args)));
  }

  private sparks(...args: string[]): Launch {
    return {
      command: [process.execPath, join(this.folder, 'bin', 'sparks.js'), ...args],
      options: { env: this.clock.within({ ...this.settings, ...this.environment }) },
    };
  }
}
