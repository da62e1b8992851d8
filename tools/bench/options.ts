import { parseArgs } from 'node:util';
import { SetupError } from '../../src/platform/setup-error.js';

export const PARTS = [
  'start',
  'earns',
  'writes',
  'tokens',
  'directory',
  'pressure',
  'soak',
  'growth',
  'imports',
] as const;

/** The rest take many minutes each. */
const USUAL = ['start', 'earns', 'writes', 'tokens', 'directory', 'pressure'];

export interface Length {
  rounds: number;
  seconds: number;
}

export interface Options extends Length {
  parts: readonly (typeof PARTS)[number][];
  /** Where to write the chart of the earns. */
  chart: string | undefined;
}

export function readOptions(): Options {
  const { values } = parseArgs({
    options: {
      rounds: { type: 'string', default: '3' },
      seconds: { type: 'string', default: '10' },
      only: { type: 'string', default: USUAL.join() },
      chart: { type: 'string' },
    },
  });
  const length = { rounds: Number(values.rounds), seconds: Number(values.seconds) };
  if (!Object.values(length).every((value) => Number.isInteger(value) && value >= 1 && value <= 600)) {
    throw new SetupError('--rounds and --seconds take whole numbers from 1 to 600.');
  }
  const asked = new Set(values.only.split(','));
  const parts = PARTS.filter((part) => asked.has(part));
  if (parts.length < asked.size) throw new SetupError(`--only takes any of ${PARTS.join(', ')}, with commas.`);
  return { ...length, parts, chart: values.chart };
}
