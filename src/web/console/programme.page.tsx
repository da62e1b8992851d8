import type { VNode } from 'preact';
import type { AuditEvent, AuditQuery } from '../../modules/auth/staff/audit-log.js';
import type { OperatorKeyView } from '../../modules/auth/staff/operator-keys.js';
import { memberIdIn, RIGHTS_BY_ROLE } from '../../modules/auth/staff/rights.js';
import type { StaffView } from '../../modules/auth/staff/staff.js';
import type { ProgrammeView } from '../../modules/programme/programme.entity.js';
import { localTime, shortened } from '../../platform/format.js';
import type { Pagination } from '../../platform/input/paging.js';
import { Card, FactList } from '../../ui/components.js';
import { Pager, urlWith } from '../../ui/pager.js';
import { Table } from '../../ui/table.js';
import { PROGRAMME_FIELDS } from './actions/programme-actions.js';
import { ConsolePage, consolePath, type Desk } from './layout.js';

export type Names = Map<string | undefined, string>;

export function SettingsPage({ desk, programme }: { desk: Desk; programme: ProgrammeView }): VNode {
  const shown = PROGRAMME_FIELDS.map(
    ({ name, label }) => [label, String(programme[name as keyof ProgrammeView] ?? 'None')] as const,
  );
  return (
    <ConsolePage desk={desk} tab="settings" title="Settings">
      {desk.buttons(['edit-programme'])}
      <section class="card narrow">
        <FactList
          of={{
            ...Object.fromEntries(shown),
            'Nothing expires before': programme.expiryFrom && localTime(programme.expiryFrom, desk.timeZone),
          }}
        />
      </section>
    </ConsolePage>
  );
}

export function StaffPage({
  desk,
  people,
  keys,
  names,
}: {
  desk: Desk;
  people: StaffView[];
  keys: OperatorKeyView[] | undefined;
  names: Names;
}): VNode {
  return (
    <ConsolePage desk={desk} tab="staff" title="Staff">
      {desk.buttons(['appoint', 'add-key'])}
      <Card title="People">
        <Table
          label="Staff"
          head={['Who', 'Role', 'Authenticator']}
          rows={people.map(({ id, role, hasAuthenticator }) => [
            <a href={consolePath('members', id)}>{names.get(id)}</a>,
            <>
              {role} {desk.link('dismiss', id)}
            </>,
            hasAuthenticator ? <>Set up {desk.link('reset-authenticator', id)}</> : 'Not yet',
          ])}
        />
      </Card>
      {keys && (
        <Card title="Operator keys">
          <Table
            label="Keys"
            head={['Name', 'Role', 'Made', 'State']}
            rows={keys.map(({ name, role, createdAt, revokedAt }) => [
              name,
              role,
              localTime(createdAt, desk.timeZone),
              revokedAt ? 'Revoked' : desk.link('revoke-key', name),
            ])}
          />
        </Card>
      )}
      <Card title="What each role may do">
        <Table
          label="Roles"
          head={['Role', 'Rights']}
          rows={Object.entries(RIGHTS_BY_ROLE).map(([role, rights]) => [role, rights.join(', ')])}
        />
      </Card>
    </ConsolePage>
  );
}

export function AuditPage(props: {
  desk: Desk;
  events: AuditEvent[];
  pagination: Pagination;
  query: AuditQuery;
  names: Names;
}): VNode {
  const { desk, events, pagination, query, names } = props;
  const detailsOf = ({ details, madeId }: AuditEvent): string =>
    Object.entries({ ...details, result: madeId })
      .flatMap(([name, value]) => (value === null ? [] : `${name}: ${String(value)}`))
      .join('; ');
  return (
    <ConsolePage desk={desk} tab="audit" title="Audit log">
      <section class="card">
        <Table
          label="Audit log"
          head={['When', 'Who', 'What', 'Outcome', 'Details']}
          rows={events.map((event) => [
            localTime(event.createdAt, desk.timeZone),
            <a href={urlWith(consolePath('audit'), { actor: event.actor })}>
              {names.get(memberIdIn(event.actor)) ?? event.actor}
            </a>,
            event.action,
            event.outcome ?? 'unknown',
            <small>{shortened(detailsOf(event), 400)}</small>,
          ])}
        />
        <Pager pagination={pagination} urlOf={(page) => urlWith(consolePath('audit'), { ...query, page })} />
      </section>
    </ConsolePage>
  );
}
