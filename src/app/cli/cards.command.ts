import type { Command } from 'commander';
import { CardAdmin } from '../../modules/operator/card-admin.service.js';
import { CardBatchAdmin } from '../../modules/operator/card-batch-admin.service.js';
import { CardReplacement, NewCardBatch } from '../../modules/operator/cards.input.js';
import { PagedQuery } from '../../platform/input/paging.js';
import { COMMAND_LINE } from './audit.js';
import { onMember, withServices } from './database.js';
import { asNumber, inputFrom, operatorCommand, type Flags } from './flags.js';
import { keyedWrite } from './keyed-write.js';
import { fields, print, tableOf, withPageLine } from './output.js';
import { writeOutput } from './write-output.js';

const CARD_COMMANDS = [
  ['attach', '<member> <card>', 'give a member a plastic card'],
  ['block', '<member> <card>', "block one of a member's cards, for good"],
  ['replace', '<member> <card> [newCard]', 'block a card, and attach newCard or make a new digital one'],
] as const;

const CARD_COLUMNS = ['number', 'kind', 'status'] as const;
const BATCH_COLUMNS = ['id', 'name', 'count', 'attached', 'available'] as const;

export function addCards(program: Command): void {
  const cards = program.command('cards').description("make batches of plastic cards, and manage members' cards");
  addBatchCommands(cards);

  operatorCommand(cards, 'show <member>', "list a member's cards").action(async (who: string, flags: Flags) => {
    const data = await onMember(who, (services, id) => services.get(CardAdmin).list(COMMAND_LINE, id));
    print(flags, data, tableOf(data.cards, CARD_COLUMNS));
  });

  for (const [name, usage, description] of CARD_COMMANDS) {
    const command = operatorCommand(cards, `${name} ${usage}`, description).action(
      async (who: string, card: string) => {
        const request = inputFrom(CardReplacement, { card, newCard: command.args[2] });
        const { data } = await onMember(who, (services, id) =>
          services.get(CardAdmin)[name](COMMAND_LINE, id, request),
        );
        print(command.opts(), data, tableOf([data.card], CARD_COLUMNS));
      },
    );
  }
}

function addBatchCommands(cards: Command): void {
  operatorCommand(cards, 'make', 'make a batch of plastic cards')
    .option('--count <cards>', 'up to 10,000', asNumber)
    .option('--name <name>', 'such as the shop that they are for')
    .option('--idempotency-key <key>', 'makes running it again harmless for 24 hours')
    .action(async (flags: Flags) => {
      const data = await withServices((services) =>
        keyedWrite(flags, (keyed) => services.get(CardBatchAdmin).make(COMMAND_LINE, inputFrom(NewCardBatch, keyed))),
      );
      const { id, name, count } = data.batch;
      print(
        flags,
        data,
        `${fields({ id, name, count })}\n\nFor the printer: sparks cards export ${id} --output cards.csv`,
      );
    });

  operatorCommand(cards, 'list', 'list the batches, newest first')
    .option('--page <number>', 'from 1')
    .action(async (flags: Flags) => {
      const query = inputFrom(PagedQuery, flags);
      const data = await withServices((services) => services.get(CardBatchAdmin).list(COMMAND_LINE, query));
      print(flags, data, withPageLine(tableOf(data.batches, BATCH_COLUMNS), data.pagination));
    });

  cards
    .command('export <id>')
    .description("write a batch's file for the printer, as CSV")
    .option('--output <file>', 'instead of standard output')
    .action((id: string, { output }: { output?: string }) =>
      withServices(async (services) =>
        writeOutput((await services.get(CardBatchAdmin).file(COMMAND_LINE, id)).body, output),
      ),
    );

  operatorCommand(cards, 'block-batch <id>', "block a lost batch's unattached cards").action(
    async (id: string, flags: Flags) => {
      const { data } = await withServices((services) => services.get(CardBatchAdmin).block(COMMAND_LINE, id, {}));
      print(flags, data, tableOf([data.batch], BATCH_COLUMNS));
    },
  );
}
