import type { Decision } from '../apply-command.js';
import { type Command, keyDigestOf, type KeyedCommand } from '../commands.js';
import type { Replay } from '../idempotency/record.js';

/** A command on its way through the writer, with the caller who waits for it. */
export class PendingCommand implements KeyedCommand {
  readonly digest: string | undefined;
  private state: 'queued' | 'taken' | 'resolved' = 'queued';
  private replay: Replay | undefined;

  /** Calls `onDecisions` once, when the last of the commands has been resolved. */
  static group(
    commands: Command[],
    queuedAtMs: number,
    onDecisions: (decisions: Decision[]) => void,
  ): PendingCommand[] {
    const decisions = new Array<Decision>(commands.length);
    let undecided = commands.length;
    if (undecided === 0) onDecisions(decisions);
    return commands.map(
      (command, index) =>
        new PendingCommand(command, queuedAtMs, (decision) => {
          decisions[index] = decision;
          if ((undecided -= 1) === 0) onDecisions(decisions);
        }),
    );
  }

  private constructor(
    readonly command: Command,
    readonly queuedAtMs: number,
    private readonly onDecision: (decision: Decision) => void,
  ) {
    this.digest = keyDigestOf(command);
  }

  /** Resolves a retry early. Once the command is in a transaction, only that transaction can say what came of it. */
  offerReplay(replay: Replay | undefined): void {
    this.replay = replay;
    if (replay && this.state === 'queued') this.resolve(replay);
  }

  /** Claims it for a transaction. False if it has already been resolved. */
  take(): boolean {
    if (this.state === 'queued') this.state = 'taken';
    return this.state === 'taken';
  }

  /** Call it only after a transaction that is known to have written nothing. */
  putBack(): void {
    this.state = 'queued';
    this.offerReplay(this.replay);
  }

  /** Only the first decision counts. */
  resolve(decision: Decision): void {
    if (this.state === 'resolved') return;
    this.state = 'resolved';
    this.onDecision(decision);
  }
}
