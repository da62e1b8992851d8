import { renameSync, writeFileSync } from 'node:fs';
import type { Values } from './configuration.js';

/** A service node's own clock, which can be set while the node runs, and lasts through its restarts. */
export class NodeClock {
  constructor(private readonly file: string) {
    this.setOffset(0);
  }

  /** How far it is to be ahead of this machine's. The node follows within a tenth of a second. */
  setOffset(offsetMs: number): void {
    writeFileSync(`${this.file}.new`, String(offsetMs));
    renameSync(`${this.file}.new`, this.file);
  }

  /** The environment, with what makes a Node.js process keep this clock. */
  within(environment: Values): Values {
    const NODE_OPTIONS = `${environment.NODE_OPTIONS ?? ''} --import=${import.meta.resolve('./shifted-clock.js')}`;
    return { ...environment, NODE_OPTIONS, CLOCK_OFFSET_FILE: this.file };
  }
}
