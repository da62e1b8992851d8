import { setTimeout as sleep } from 'node:timers/promises';
import { SingleBar } from 'cli-progress';
import type { Command } from 'commander';
import { Decline } from '../../modules/approvals/approval-request.js';
import { RecallApprovals } from '../../modules/recalls/recall-approvals.service.js';
import { RecallJob } from '../../modules/recalls/recall-job.service.js';
import type { RecallPreview, RecallView } from '../../modules/recalls/recall.js';
import { RecallOrder, RecallScope, RecallsQuery } from '../../modules/recalls/recalls.input.js';
import { Recalls } from '../../modules/recalls/recalls.service.js';
import { formatNumber, pluralise } from '../../platform/format.js';
import type { Services } from '../../platform/platform.module.js';
import { COMMAND_LINE } from './audit.js';
import { withServices } from './database.js';
import { asNumber, inputFrom, operatorCommand, type Flags } from './flags.js';
import { keyedWrite } from './keyed-write.js';
import { fields, print, tableOf } from './output.js';

const LOOK_EVERY_MS = 200;

const VERBS: Record<(RecallView | RecallPreview)['status'], string> = {
  dry_run: 'A recall would take back',
  pending: 'Once a second person approves, it will take back',
  declined: 'It was declined. It would have taken back',
  running: 'It is taking back',
  stopped: 'It was stopped after it took back',
  done: 'It took back',
};

export function addRecall(program: Command): void {
  const parent = program.command('recall').description("take back many of a partner's earns at once");

  withScopeFlags(operatorCommand(parent, 'preview <clientId>', 'say what a recall would take back')).action(
    (clientId: string, flags: Flags) => {
      const scope = inputFrom(RecallScope, { ...flags, clientId });
      return show(flags, (services) => services.get(Recalls).preview(COMMAND_LINE, scope));
    },
  );

  withScopeFlags(operatorCommand(parent, 'start <clientId>', 'reverse what is left of each earn; it cannot be undone'))
    .option('--reason <text>', 'why; only staff read it')
    .option('--idempotency-key <key>', 'running it again within 24 hours follows the same recall')
    .option('--no-wait', 'leave the work to the running service')
    .action((clientId: string, flags: Flags) => {
      inputFrom(RecallOrder, { ...flags, clientId });
      return show(flags, async (services) => {
        const { recall } = await keyedWrite(flags, (keyed) =>
          services.get(Recalls).start(COMMAND_LINE, inputFrom(RecallOrder, { ...keyed, clientId })),
        );
        return flags.wait ? finish(services, recall) : { recall };
      });
    });

  operatorCommand(parent, 'list', 'list recalls, 25 at a time, newest first')
    .option('--client-id <clientId>', "only this partner's")
    .option('--status <status>', 'pending, declined, running, stopped or done')
    .option('--after <id>', 'those before this one in time')
    .action(async (flags: Flags) => {
      const query = inputFrom(RecallsQuery, flags);
      const data = await withServices((services) => services.get(Recalls).list(COMMAND_LINE, query));
      const columns = ['id', 'createdAt', 'partnerName', 'status', 'earns', 'sparks', 'uncovered'] as const;
      print(flags, data, tableOf(data.recalls, columns));
    });

  operatorCommand(parent, 'show <id>', 'show a recall').action((id: string, flags: Flags) =>
    show(flags, (services) => services.get(Recalls).get(COMMAND_LINE, id)),
  );

  operatorCommand(parent, 'approve <id>', 'approve a recall that waits for a second person')
    .option('--no-wait', 'leave the work to the running service')
    .action((id: string, flags: Flags) =>
      show(flags, async (services) => {
        const approved = await services.get(RecallApprovals).decide(COMMAND_LINE, id, 'approved');
        return flags.wait ? finish(services, approved.recall) : approved;
      }),
    );

  operatorCommand(parent, 'decline <id>', 'decline a recall that waits for a second person')
    .option('--reason <text>', 'why')
    .action((id: string, flags: Flags) => {
      const { reason } = inputFrom(Decline, flags);
      return show(flags, (services) => services.get(RecallApprovals).decide(COMMAND_LINE, id, 'declined', reason));
    });

  operatorCommand(parent, 'stop <id>', 'stop a running recall; what it has taken back stays so').action(
    (id: string, flags: Flags) => show(flags, (services) => services.get(Recalls).stop(COMMAND_LINE, id)),
  );
}

function withScopeFlags(command: Command): Command {
  return command
    .option('--from <time>', 'earns recorded from this date or ISO 8601 time')
    .option('--to <time>', 'up to and including this one')
    .option('--till-id <tillId>', "only this till's earns")
    .option('--user-id <userId>', "only this member's earns")
    .option('--up-to <number>', 'the upTo of a preview, to leave out earns that came after it', asNumber);
}

/** Takes turns at the job with any running service, so it also works while none runs. */
async function finish(services: Services, started: RecallView): Promise<{ recall: RecallView }> {
  if (started.status !== 'running') return { recall: started };
  console.error(`Recall ${started.id} has started. If this command is interrupted, the service finishes it.`);
  // The bar draws on standard error, and only on a terminal.
  const bar = new SingleBar({ format: '[{bar}] {percentage}% of {total} earns', clearOnComplete: true });
  const job = services.get(RecallJob);
  bar.start(started.expected.earns, 0);
  job.start();
  try {
    for (;;) {
      const { recall } = await services.get(Recalls).get(COMMAND_LINE, started.id);
      if (recall.status !== 'running') return { recall };
      bar.update(recall.progress.earns);
      await sleep(LOOK_EVERY_MS);
    }
  } finally {
    bar.stop();
    await job.stop();
  }
}

async function show(
  flags: Flags,
  work: (services: Services) => Promise<{ recall: RecallView | RecallPreview }>,
): Promise<void> {
  const data = await withServices(work);
  const { status, earns, members, sparks, uncovered } = data.recall;
  const taken = `${pluralise(sparks, 'Spark')} of ${pluralise(earns, 'earn')}, from ${pluralise(members, 'member')}`;
  const summary = `${VERBS[status]} ${taken}. Not covered by balances: ${formatNumber(uncovered)}.`;
  print(flags, data, `${summary}\n\n${fields(data.recall)}`);
}
