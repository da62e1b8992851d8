import type { OperatorActor, Right } from '../../../modules/auth/staff/rights.js';
import type { FieldSpec } from '../../../ui/form-fields.js';
import type { Values } from '../../../ui/form-handling.js';
import { urlWith } from '../../../ui/pager.js';
import { consolePath, type ConsoleTab } from '../layout.js';

export interface Target {
  /** What is acted on, and for some actions a part of it. */
  id: string;
  item: string;
  actor: OperatorActor;
}

export interface Subject {
  tab: ConsoleTab;
  /** The page that the action is offered on, and returns to. */
  back: string;
  /** What it is about, in words. */
  name?: string;
  values?: object;
}

/** Where to go instead of back, and what to show this once. */
export interface ActionResult {
  next?: string;
  secrets?: Record<string, string | undefined>;
}

/** One thing that staff can do: a form, the right that it needs, and the call that the operator API makes for it too. */
export interface Action<Result = never> {
  title: string;
  /** For a link in a table. */
  short?: string;
  right: Right;
  about?: string;
  isDestructive?: boolean;
  fields?: FieldSpec[];
  open: (target: Target) => Promise<Subject> | Subject;
  /** `values` has the form's own `idempotencyKey`. */
  run: (values: Values, target: Target) => Promise<unknown>;
  after?: (result: Result) => ActionResult;
}

export type ActionTable = Record<string, Action>;

export const actionUrl = (name: string, id?: string, item?: string): string =>
  urlWith(consolePath('do', name), { id, item });

export const REASON: FieldSpec = { name: 'reason', label: 'Reason' };

export const WHO: FieldSpec = { name: 'who', label: "The member's phone, e-mail address or ID" };

export const optionsOf = (names: readonly string[]): [string, string][] => names.map((name) => [name, name]);
