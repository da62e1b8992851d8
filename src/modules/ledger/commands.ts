import { digestOf } from './idempotency/record.js';
import type { AnyOperation } from './operation.js';
import { OPERATIONS } from './operations/index.js';

type Registered = (typeof OPERATIONS)[number];

export type Command = Parameters<Registered['check']>[0];

type Results = { [Each in Registered as Each['name']]: ReturnType<Each['result']> };

export type ResultOf<Given extends Command> = Results[Given['operation']];

const BY_NAME = new Map<string, AnyOperation>(OPERATIONS.map((operation) => [operation.name, operation]));

export function operationOf(command: Command): AnyOperation {
  return BY_NAME.get(command.operation) as AnyOperation;
}

export const weightOf = (command: Command): number => operationOf(command).weight?.(command) ?? 0;

/** A partner's ID, or `OPERATORS`. */
export function callerOf(command: Command): number {
  return operationOf(command).caller(command);
}

/** A command with the digest that stands for its idempotency key, if it has one. Hashing is slow, so it is done once. */
export interface KeyedCommand {
  readonly command: Command;
  readonly digest: string | undefined;
}

export function keyDigestOf(command: Command): string | undefined {
  return digestOf(callerOf(command), command.key, command.origin?.till?.id);
}
