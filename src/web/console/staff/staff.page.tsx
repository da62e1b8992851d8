import type { VNode } from 'preact';
import { actorPhrase, type Mention } from '../../../modules/audit/phrase.js';
import type { OperatorKeyView } from '../../../modules/auth/staff/operator-keys.service.js';
import { staffActor } from '../../../modules/auth/staff/rights.js';
import type { StaffView } from '../../../modules/auth/staff/staff.view.js';
import type { CompatibilityUse } from '../../../modules/partners/compatibility.service.js';
import { capitalise } from '../../../platform/format.js';
import type { Page } from '../../../platform/input/paging.js';
import { Badge, Named } from '../../../ui/badges.js';
import { When } from '../../../ui/figures.js';
import { Listing } from '../../../ui/listing.js';
import { ButtonLink, Menu, MenuLink } from '../../../ui/navigation.js';
import { Pager } from '../../../ui/pager.js';
import { urlWith } from '../../../ui/url.js';
import { staffRoleWords } from '../../shared/access-words.js';
import { actionUrl } from '../actions/action.js';
import { Mentioned } from '../audit/mentioned.js';
import { ConsolePage, consolePath, type ConsoleContext } from '../layout.js';
import { RolesCard } from './roles-card.js';

const PATH = consolePath('staff');

interface Props {
  context: ConsoleContext;
  query: { page?: string; keysPage?: string };
  people: Page<StaffView>;
  /** Only an administrator sees them. */
  keys: Page<OperatorKeyView> | undefined;
  names: Map<string, Mention>;
  lastAdministratorId: string | undefined;
  uses: CompatibilityUse;
}

const activityUrl = (actor: string): string => urlWith(consolePath('audit'), { actor });

export function StaffPage(props: Props): VNode {
  const { context, keys, uses } = props;
  const add = context.can('staff_write') && <ButtonLink href={actionUrl('appoint')} label="Add staff" icon="Plus" />;
  return (
    <ConsolePage context={context} tab="staff" title="Staff" actions={add}>
      <div class="columns">
        <div class="staff">
          <People {...props} />
          {keys && <Keys {...props} keys={keys} />}
        </div>
        <RolesCard uses={uses} />
      </div>
    </ConsolePage>
  );
}

function People({ context, query, people, names, lastAdministratorId }: Props): VNode {
  const canRead = context.can('events_read');
  const menu = ({ id, hasAuthenticator }: StaffView): VNode => {
    const [canWrite, isLast] = [context.can('staff_write'), id === lastAdministratorId];
    return (
      <Menu label="Manage">
        <MenuLink href={activityUrl(staffActor(id, null).name)} icon="ScrollText" label="See what they did" />
        {canWrite && !isLast && <MenuLink href={actionUrl('change-role', id)} icon="Pencil" label="Change the role" />}
        {canWrite && hasAuthenticator && (
          <MenuLink href={actionUrl('reset-authenticator', id)} icon="RotateCcw" label="Reset the authenticator" />
        )}
        {canWrite && !isLast && (
          <MenuLink href={actionUrl('dismiss', id)} icon="UserMinus" label="Take off the staff" isBad />
        )}
      </Menu>
    );
  };
  const roleOf = ({ role }: StaffView): string => staffRoleWords(role ?? '').label;
  return (
    <Listing
      label="People"
      headingEnd={null}
      head={[
        'Who',
        { heading: 'Role', isSecondary: true },
        { heading: 'Access', isSecondary: true },
        ...(canRead ? [''] : []),
      ]}
      rows={people.items.map((person) => [
        <>
          <Named name={names.get(person.id)?.text ?? ''} href={consolePath('members', person.id)} />{' '}
          {person.id === context.actor.memberId && <Badge>You</Badge>}
          <small class="narrow-only">
            {roleOf(person)} <AccessBadge {...person} />
          </small>
        </>,
        <>
          {roleOf(person)}
          {person.id === lastAdministratorId && <small>The only one, so they cannot leave</small>}
        </>,
        <AccessBadge {...person} />,
        ...(canRead ? [<div class="row-links">{menu(person)}</div>] : []),
      ])}
      empty={{ icon: 'Users', title: 'Nobody is on this page', next: { href: PATH, label: 'First page' } }}
    >
      <Pager pagination={people.pagination} urlOf={(page) => urlWith(PATH, { ...query, page })} />
    </Listing>
  );
}

function AccessBadge({ status, hasAuthenticator }: StaffView): VNode {
  if (status !== 'active') return <Badge tone="bad">{capitalise(status)}</Badge>;
  return hasAuthenticator ? <Badge tone="good">Ready</Badge> : <Badge tone="warn">No authenticator</Badge>;
}

function Keys({ context, query, keys, names }: Props & { keys: Page<OperatorKeyView> }): VNode {
  return (
    <Listing
      label="Operator keys"
      headingEnd={context.link('add-key')}
      head={['Name', 'Role', { heading: 'Made by', isSecondary: true }, '']}
      rows={keys.items.map(({ name, role, madeBy, createdAt, revokedAt }) => [
        <>
          <b>{name}</b> {revokedAt ? <Badge>Revoked</Badge> : <Badge tone="good">Active</Badge>}
        </>,
        staffRoleWords(role).label,
        <>
          <Mentioned phrase={actorPhrase(madeBy, names)} />
          <small>
            <When at={createdAt} />
          </small>
        </>,
        <div class="row-links">
          {!revokedAt && context.link('revoke-key', name)}
          <a href={activityUrl(`key:${name}`)}>Activity</a>
        </div>,
      ])}
      empty={{
        icon: 'KeyRound',
        title: 'No keys yet',
        children: 'Give each program that uses the operator API a key of its own, so that the audit log names it.',
      }}
    >
      <Pager
        label="Pages of keys"
        pagination={keys.pagination}
        urlOf={(keysPage) => urlWith(PATH, { ...query, keysPage })}
      />
    </Listing>
  );
}
