import type { CommandOutcome } from '../apply-command.js';
import type { Command } from '../commands.js';

/** A command on its way through the writer, with the caller who waits for it. */
export class PendingCommand {
  private state: 'queued' | 'taken' | 'resolved' = 'queued';
  private replay: CommandOutcome | undefined;

  constructor(
    readonly command: Command,
    readonly queuedAtMs: number,
    private readonly onOutcome: (outcome: CommandOutcome) => void,
  ) {}

  /** Resolves a retry early. Once the command is in a transaction, only that transaction can say what came of it. */
  offerReplay(replay: CommandOutcome | undefined): void {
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

  resolve(outcome: CommandOutcome): void {
    this.state = 'resolved';
    this.onOutcome(outcome);
  }
}
