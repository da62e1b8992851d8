import type { VNode } from 'preact';
import type { PastStop } from '../../../modules/leaks/credential-stops.service.js';
import { formatIdentifier, localTime, pluralise } from '../../../platform/format.js';
import { Badge } from '../../../ui/badges.js';
import { Card, EmptyState, Notice } from '../../../ui/components.js';
import type { FieldSpec, FormState } from '../../../ui/field-spec.js';
import { DateTimeField, Field, Select, type Option } from '../../../ui/fields.js';
import { Tiles, When } from '../../../ui/figures.js';
import { FormButtons } from '../../../ui/form-buttons.js';
import { FormFields } from '../../../ui/form-fields.js';
import { Form } from '../../../ui/form.js';
import { usePageSetting } from '../../../ui/page-context.js';
import { Table } from '../../../ui/table.js';
import { urlWith } from '../../../ui/url.js';
import { transactionTable } from '../../shared/transactions/transaction-table.js';
import { ConsolePage, consolePath, crumbOf, type ConsoleContext } from '../layout.js';
import { partnerOptions, type PartnerChoice } from '../partners/partner-choices.js';
import { CONSOLE_SITE } from '../transactions/console-transactions.js';
import type { RecallDraft } from './recall-drafts.service.js';
import { NEW_RECALL, recallUrl, stopUrl } from './recall-paths.js';
import type { ScopeQuery } from './recall-queries.js';
import { earnFilters, recallTiles } from './recall-words.js';

const TITLE = 'Stop and recall';

export const RECALL_FIELDS: FieldSpec[] = [
  { name: 'reason', label: 'Reason', hint: 'Only staff read this.', maxLength: 500 },
];

interface Props extends RecallDraft {
  context: ConsoleContext;
  query: ScopeQuery;
  state: FormState;
}

export function ChoosePartnerPage({
  context,
  partners,
}: {
  context: ConsoleContext;
  partners: PartnerChoice[];
}): VNode {
  return (
    <ConsolePage context={context} tab="recalls" title={TITLE}>
      <section class="card narrow">
        <form action={NEW_RECALL}>
          <Select
            name="clientId"
            label="Whose secret or till was misused?"
            hint="A partner that is switched off is not listed. Start from its own page."
            options={[['', 'Choose a partner'], ...partnerOptions(partners)]}
          />
          <FormButtons button="Continue" cancel={consolePath('recalls')} />
        </form>
      </section>
    </ConsolePage>
  );
}

export function NewRecallPage(props: Props): VNode {
  const { context, partner, scope } = props;
  const crumbs = [
    scope.alertId ? { href: consolePath('alerts', scope.alertId), label: 'Alert' } : crumbOf('recalls'),
    { href: consolePath('partners', partner.clientId), label: partner.name },
  ];
  const intro = 'Stop the secret first, so that no more false earns arrive. Then take back those that did.';
  return (
    <ConsolePage {...{ context, crumbs, intro }} tab="recalls" title={TITLE}>
      <div class="stack recall-steps">
        <StopStep {...props} />
        <ScopeStep {...props} />
        <RecallStep {...props} />
      </div>
    </ConsolePage>
  );
}

function StopStep({ context, partner, till, scope, stops }: Props): VNode {
  const canStop = context.can('organizations_write');
  const hrefFor = (credential: 'partner' | 'till'): string | undefined =>
    canStop ? stopUrl(scope, credential) : undefined;
  return (
    <Card title="1. Stop the secret">
      <ul class="list">
        {till && (
          <Credential
            name={`${till.name}, ${till.branchName}`}
            detail="The till's secret and its paired phones."
            stop={stops.till}
            ended={till.revokedAt ? 'Revoked' : undefined}
            href={hrefFor('till')}
            button="Stop this till"
            isMain
          />
        )}
        <Credential
          name={partner.name}
          detail={`The partner's own secrets, and the tills, phones and cashiers that were added with them.${till ? ' Stop these too if the partner does not know this till.' : ''}`}
          stop={stops.partner}
          ended={partner.isPublic ? 'Has no secret' : undefined}
          href={hrefFor('partner')}
          button="Stop its secrets"
          isMain={!till}
        />
      </ul>
      {!canStop && (
        <p class="soft">An administrator can stop a secret, and so can the partner's owners in the portal.</p>
      )}
    </Card>
  );
}

function Credential(props: {
  name: string;
  detail: string;
  stop: PastStop | undefined;
  /** Why there is nothing to stop. */
  ended: string | undefined;
  href: string | undefined;
  button: string;
  isMain: boolean;
}): VNode {
  const { name, detail, stop, ended, href, button, isMain } = props;
  return (
    <li class="credential">
      <span>
        <b>{name}</b> {ended && <Badge>{ended}</Badge>}
        {!ended && stop && (
          <Badge tone="good">
            Last stopped{stop.isByOwner && ' by an owner'}: <When at={stop.stoppedAt} />
          </Badge>
        )}
        <small class="soft">{detail}</small>
      </span>
      {href && !ended && (
        <a class={isMain && !stop ? 'button danger' : 'button quiet'} href={href}>
          {button}
        </a>
      )}
    </li>
  );
}

function ScopeStep({ context: { timeZone }, scope, query, problems, tills, member }: Props): VNode {
  const local = (time?: Date | string | null, format = "yyyy-MM-dd'T'HH:mm:ss"): string | undefined =>
    time ? localTime(time, timeZone, format) : undefined;
  const today = local(new Date(usePageSetting().nowMs), "yyyy-MM-dd'T00:00:00'");
  const options = tills.map(({ id, name, branchName, revokedAt }): Option => [
    id,
    `${name}, ${branchName}${revokedAt ? ' (revoked)' : ''}`,
  ]);
  return (
    <Card title="2. Choose the earns">
      <form action={`${NEW_RECALL}#recall`}>
        <input type="hidden" name="clientId" value={scope.clientId} />
        {scope.alertId && <input type="hidden" name="alertId" value={scope.alertId} />}
        <div class="field-row">
          <DateTimeField
            name="from"
            label="Recorded from"
            hint="When the first false earn came."
            value={local(scope.from) ?? today}
            problem={problems.from}
          />
          <DateTimeField
            name="to"
            label="Until"
            hint="Empty means up to this moment."
            value={local(scope.to)}
            problem={problems.to}
          />
        </div>
        <div class="field-row">
          {tills.length > 0 && (
            <Select name="tillId" label="Till" value={scope.tillId} options={[['', 'Any till, or none'], ...options]} />
          )}
          <Field
            name="userId"
            label="Member"
            hint={member?.title ?? 'A phone number, address, card or ID. Leave it empty for all.'}
            value={member ? formatIdentifier(member.identifier) : query.userId}
            maxLength={255}
            problem={problems.userId}
          />
        </div>
        <button class="button quiet">Show what it would take back</button>
      </form>
    </Card>
  );
}

function RecallStep(props: Props): VNode {
  const { context, scope, found, unfinished } = props;
  const waiting = context.can('sparks_write')
    ? 'Choose the earns to see the figures. Nothing is taken back until you confirm.'
    : 'Support, finance or an administrator can run a recall.';
  return (
    <section class="card" id="recall">
      <h2>3. Take them back</h2>
      {unfinished.map(({ id, status, sparks }) => (
        <Notice isWarning>
          <a href={consolePath('recalls', id)}>A recall of {pluralise(sparks, 'Spark')}</a> at this partner{' '}
          {status === 'running' ? 'is running' : 'awaits approval'}. No earn is taken back twice.
        </Notice>
      ))}
      {found?.hasLaterEarns && (
        <Notice isWarning>
          More such earns were recorded after this period. <a href={recallUrl({ ...scope, to: null })}>Include them</a>
        </Notice>
      )}
      {found ? <Preview {...props} {...found} /> : <p class="soft">{waiting}</p>}
    </section>
  );
}

function Preview(props: Props & NonNullable<RecallDraft['found']>): VNode {
  const { context, partner, scope, member, state, preview, newest } = props;
  const { earns, sparks, from, to, upTo, tillName, needsSecondPerson } = preview;
  if (earns === 0)
    return (
      <EmptyState icon="SearchX" title="Nothing to take back">
        {newest.length > 0 ? 'These earns have all been reversed already.' : 'No earn matches. Try an earlier start.'}
      </EmptyState>
    );
  return (
    <>
      <p>
        Earns at <b>{tillName ? `${tillName} of ${partner.name}` : partner.name}</b> to{' '}
        <b>{member?.title ?? 'every member'}</b>. From: <When at={from} />. Until: <When at={to} />.
      </p>
      <Tiles tiles={recallTiles(preview)} />
      <div class="heading">
        <h3>The newest in this period</h3>
        <a href={urlWith(CONSOLE_SITE.path, earnFilters(preview))}>See them all</a>
      </div>
      <Table label="Earns" {...transactionTable(newest, { site: CONSOLE_SITE, of: 'partner' })} />
      <div class="narrow">
        <Notice isWarning>
          A recall cannot be undone, and it takes honest earns that match as well.
          {needsSecondPerson && ' This one waits until another member of staff approves it.'}
        </Notice>
        <Form {...context.formTo(recallUrl(scope), { until: to, upTo: String(upTo) })}>
          <FormFields fields={RECALL_FIELDS} state={state} />
          <FormButtons
            button={`${needsSecondPerson ? 'Ask to take back' : 'Take back'} ${pluralise(sparks, 'Spark')}`}
            isDestructive
            cancel={consolePath('partners', partner.clientId)}
          />
        </Form>
      </div>
    </>
  );
}
