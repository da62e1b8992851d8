import { wholeNumber } from '../../platform/input/checks.js';
import type { Operation } from './operation.js';
import { OPERATIONS } from './operations/index.js';
import type { HoldCommand } from './rules/holds.js';

export const MAX_AMOUNT = 1_000_000_000;
export const sparksAmount = wholeNumber(1, MAX_AMOUNT);

type Registered = (typeof OPERATIONS)[number];

export type Command = Parameters<Registered['check']>[0] | CloseHold;

type Results = { [Each in Registered as Each['name']]: ReturnType<Each['result']> };

export type ResultOf<Given extends Command> = Results[Given['operation']];

const BY_NAME = new Map<string, Operation>(OPERATIONS.map((operation) => [operation.name, operation]));

export function operationOf(command: Command): Operation {
  return BY_NAME.get(command.operation) as Operation;
}

/** A partner's ID, or `OPERATORS`. */
export function callerOf(command: Command): number {
  return operationOf(command).caller(command);
}

export type { Earn } from './operations/earn.js';
export type { TopUp } from './operations/top-up.js';
export type { PlaceHold } from './operations/hold.js';
export type Adjustment = Extract<Command, { operation: 'bonus' | 'adjustment' | 'import' }>;
export type CloseHold = HoldCommand<'capture' | 'release'> & { amount: number | undefined };
