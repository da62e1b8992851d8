import type { CommandOutcome } from '../apply-command.js';
import type { Command } from '../commands.js';

/** A command on its way through the writer, and the caller who waits for it. */
export class PendingCommand {
  private state: 'queued' | 'taken' | 'answered' = 'queued';
  private knownResult: CommandOutcome | undefined;

  constructor(
    readonly command: Command,
    readonly queuedAtMs: number,
    private readonly onResult: (result: CommandOutcome) => void,
  ) {}

  /** Answers a repeat early, unless it is in a transaction: then only that transaction can say what came of it. */
  offer(knownResult: CommandOutcome | undefined): void {
    this.knownResult = knownResult;
    if (knownResult && this.state === 'queued') this.answer(knownResult);
  }

  /** False if it has had its answer already. */
  take(): boolean {
    if (this.state === 'queued') this.state = 'taken';
    return this.state === 'taken';
  }

  /** After a transaction that surely wrote nothing. */
  putBack(): void {
    this.state = 'queued';
    this.offer(this.knownResult);
  }

  answer(result: CommandOutcome): void {
    this.state = 'answered';
    this.onResult(result);
  }
}
