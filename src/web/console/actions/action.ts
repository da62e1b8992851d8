import type { ComponentChildren } from 'preact';
import type { OperatorActor, Right } from '../../../modules/auth/staff/rights.js';
import type { ConfirmProps } from '../../../ui/confirm.js';
import type { FieldSpec, Values } from '../../../ui/field-spec.js';
import { urlWith } from '../../../ui/url.js';
import { consolePath, type ConsoleTab } from '../layout.js';

export interface ActionTarget {
  /** The ID of the object to act on. `item` names a part of it, such as one transaction of a member. */
  id: string;
  item: string;
  actor: OperatorActor;
}

export interface ActionDetails {
  tab: ConsoleTab;
  /** The page that the action is offered on, and returns to. */
  back: string;
  /** The target's name, shown above the form. */
  name?: string;
  /** What the action will touch, shown above the form. */
  summary?: ComponentChildren;
  /** The form's initial values. */
  values?: object;
  /** Replace the action's own, for a form whose options or folds depend on what is stored. */
  fields?: FieldSpec[];
}

/** The page to go to instead of `back`, and any secrets to show once. */
export interface ActionResult {
  next?: string;
  secrets?: Record<string, string | undefined>;
}

/** Exactly what an action will touch, given what was typed. Staff see it before anything is changed. */
export interface Confirmation extends Pick<ConfirmProps, 'question' | 'facts' | 'warning'> {
  /** For what does not fit in `facts`, such as a table. */
  body?: ComponentChildren;
  /** The default is the action's title. */
  button?: string;
}

/** One thing that staff can do: a form, and the use case that it calls. */
export interface Action<Result = never> {
  title: string;
  /** For a link in a table. */
  shortTitle?: string;
  /** The form's button. The default is the title. */
  button?: string;
  /** The use case's right, repeated here to hide the action's links and form from other roles. */
  right: Right;
  description?: string;
  isDestructive?: boolean;
  /** The form edits what `load` gives as `values`. `run` then gets only the fields that were changed, and a clash is shown. */
  isEdit?: boolean;
  fields?: FieldSpec[];
  load: (target: ActionTarget) => Promise<ActionDetails> | ActionDetails;
  /** Changes nothing. A refusal shows the form again, and with no confirmation the action runs at once. */
  confirm?: (values: Values, target: ActionTarget) => Promise<Confirmation | undefined> | Confirmation | undefined;
  /** `values` includes the form's own `idempotencyKey`. For an edit, `whole` also has what is stored for the other fields. */
  run: (values: Values, target: ActionTarget, whole: Values) => Promise<unknown>;
  after?: (result: Result, target: ActionTarget) => ActionResult;
  /** Says what happened, on the next page. `details` were loaded before the action ran. */
  done?: (result: Result, details: ActionDetails, values: Values) => string;
}

export type ActionTable = Record<string, Action>;

export const actionUrl = (name: string, id?: string, item?: string): string =>
  urlWith(consolePath('do', name), { id, item });

export const REASON: FieldSpec = { name: 'reason', label: 'Reason' };

export const WHO: FieldSpec = { name: 'who', label: "The member's phone, e-mail address or ID" };
