import type { GetICUArgs } from '@schummar/icu-type-parser';
import type { en } from './en/index.js';

export type MessageKey = keyof typeof en;

/** The names under one prefix: `NameUnder<'limit'>` includes `pages`, for the key `limit.pages`. */
export type NameUnder<Prefix extends string, Key = MessageKey> = Key extends `${Prefix}.${infer Name}` ? Name : never;

/** A message within another is worded first. A list of them is joined by spaces. */
export type Param = string | number | Message | Message[];

type ParamsOf<Key extends MessageKey> = GetICUArgs<(typeof en)[Key], { ICUArgument: Param; ICUNumberArgument: number }>;

/** Something to tell a person, not yet in any language. `translate` turns it into words. */
export class Message {
  constructor(
    readonly key: MessageKey,
    readonly params: Readonly<Record<string, Param>> = {},
  ) {}
}

/** The compiler checks the parameters against those that the catalogue's text names. */
export function msg<Key extends MessageKey>(
  key: Key,
  ...[params]: keyof ParamsOf<Key> extends never ? [] : [params: ParamsOf<Key>]
): Message {
  return new Message(key, params as Record<string, Param> | undefined);
}
