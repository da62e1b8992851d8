import { msg } from '../../platform/i18n/message.js';
import { boolean, oneLine, oneOf, text, uuid } from '../../platform/input/checks.js';
import { isJsonObject } from '../../platform/input/json-object.js';
import { KeyedRequest } from '../../platform/input/keyed-request.js';
import { beforeCursor, idCursor, pageSize } from '../../platform/input/paging.js';
import { Optional, Required, Unclearable, type Check } from '../../platform/input/rule.js';
import { ALERT_KINDS } from './rules/index.js';

const namedNumbers: Check = (value) => (isJsonObject(value) ? undefined : msg('input.object'));

export class AlertsQuery {
  /** Both by default. */
  @Optional(oneOf(['open', 'resolved'])) status?: string;
  /** Keeps the alerts that have a finding of this kind. */
  @Optional(oneOf(ALERT_KINDS)) kind?: string;
  @Optional(text(255)) clientId?: string;
  @Optional(uuid) userId?: string;
  /** Keeps the alerts that have a finding at this till. */
  @Optional(text(255)) tillId?: string;
  /** The `next` of an earlier answer. */
  @Optional(idCursor) after?: string;
  /** The `previous` of an earlier answer. */
  @Optional(beforeCursor) before?: string;
  /** 20 by default. More than 100 counts as 100. */
  @Optional(pageSize) limit?: string;
}

export class Resolution extends KeyedRequest {
  /** `fraud`, `mistake`, `harmless`, or a word of your own. */
  @Required(oneLine(50)) outcome!: string;
  /** What was found and done. Only staff see it. */
  @Optional(text(1000)) note?: string | null;
}

export class RuleChanges {
  @Unclearable(boolean) isOn?: boolean;
  /** By name. Those that are left out stay as they are, and null restores a default. */
  @Unclearable(namedNumbers) thresholds?: Record<string, number | null>;
}

export class MailChoice {
  @Required(boolean) isOn!: boolean;
}
