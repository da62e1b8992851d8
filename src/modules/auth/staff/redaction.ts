import { isUuid } from '../../../platform/input/checks.js';

export const REDACTED = '(given)';

/** The fields whose text is logged: settings and IDs. Other text may be personal, and the log cannot be erased. */
const LOGGED_TEXT_FIELDS =
  /^(id|item|userId|transactionId|clientId|tillId|partner|kind|type|roles?|scopes|interfaces|links|timeZone|portal|webhookEvents|currency|format)$/;
/** These may hold an ID or a month, or else a phone number or an address. */
const LOGGED_ID_FIELDS = /^(id|item|member|other|who|subject)$/;
const LOGGED_NUMERIC_FIELDS = /^(month|from|to|perSparkIssued|perSparkRedeemed)$/;

/** Hides values that may be personal, including a phone number or an address that was typed into an ID field. */
export function redact(input: object): object {
  const isPlain = (value: unknown): boolean =>
    [value].flat().every((item) => typeof item === 'string' && /^(?=.*[a-z])[\w:./+-]{1,64}$/i.test(item));
  const shown = (name: string, value: unknown): unknown =>
    value === null ||
    typeof value === 'number' ||
    typeof value === 'boolean' ||
    (LOGGED_TEXT_FIELDS.test(name) && isPlain(value)) ||
    (LOGGED_ID_FIELDS.test(name) && typeof value === 'string' && (isUuid(value) || /^\d{4}-\d\d$/.test(value))) ||
    (LOGGED_NUMERIC_FIELDS.test(name) && typeof value === 'string' && /^[\d.-]{1,20}$/.test(value))
      ? value
      : REDACTED;
  return Object.fromEntries(
    Object.entries(input).flatMap(([name, value]) => (value === undefined ? [] : [[name, shown(name, value)]])),
  );
}
