import type { ComponentChildren, VNode } from 'preact';
import { lastDayBefore } from '../../../modules/ledger/expiry-plan.js';
import { isVerified } from '../../../modules/members/member.entity.js';
import type { MemberView } from '../../../modules/operator/member-views.service.js';
import { formatNumber, localDate, pluralise } from '../../../platform/format.js';
import { Badge } from '../../../ui/badges.js';
import { Tiles, type Tile } from '../../../ui/figures.js';
import { Tabs } from '../../../ui/navigation.js';
import { OpenAlertsNotice } from '../../shared/alerts/open-alerts-notice.js';
import { alertsUrl } from '../alerts/alert-paths.js';
import { ConsolePage, consolePath } from '../layout.js';
import { PageActions, type PageAction } from '../page-actions.js';
import { MemberBadges } from './member-badges.js';
import { MemberBanners } from './member-banners.js';
import { MemberCards, type MemberProps } from './member-cards.js';
import { memberTitle } from './member-name.js';

const PARTS = {
  '': 'Transactions',
  expiry: 'What expires',
  holds: 'Holds',
  cards: 'Cards',
  vouchers: 'Vouchers',
  missing: 'Missing Sparks',
  messages: 'Messages',
  changes: 'Changes',
};

/** All of a member's page but the content of its tab. */
export function MemberFrame(props: MemberProps & { part: keyof typeof PARTS; children: ComponentChildren }): VNode {
  const { context, member, part, children } = props;
  const pathOf = (name: string): string => consolePath('members', member.id, name);
  const links = Object.entries(PARTS)
    .filter(([name]) => name !== 'changes' || context.can('events_read'))
    .map(([name, label]) => ({ href: pathOf(name), label }));
  return (
    <ConsolePage
      context={context}
      tab="members"
      title={memberTitle(member)}
      badges={<MemberBadges member={member}>{member.staffRole && <Badge tone="plum">Staff</Badge>}</MemberBadges>}
      actions={<PageActions context={context} id={member.id} {...actionsFor(member)} />}
    >
      <OpenAlertsNotice count={props.openAlerts} about="this member" href={alertsUrl({ userId: member.id })} />
      <MemberBanners {...props} />
      <div class="columns">
        <div>
          <Tiles tiles={[availableTile(props), earnedTile(props), expiryTile(props), ...tierTiles(props)]} />
          <Tabs label="Member" links={links} at={pathOf(part)} />
          {children}
        </div>
        <MemberCards {...props} path={pathOf(part)} />
      </div>
    </ConsolePage>
  );
}

function actionsFor(member: MemberView): Record<'main' | 'more', PageAction[]> {
  const { id, status, verificationAskedAt, hasPassword, suspensions, protection } = member;
  const download: PageAction = [{ href: consolePath('members', id, 'export'), label: 'Export their data' }, 'Download'];
  if (status === 'erased') return { main: [], more: [['adjust', 'Diff'], download] };
  return {
    main: [
      status === 'closed' && ['reopen', 'RotateCcw'],
      suspensions.length > 0 && ['unsuspend', 'LockOpen'],
      ['bonus', 'Plus'],
    ],
    more: [
      ['adjust', 'Diff'],
      ['edit-member', 'Pencil'],
      ['change-phone', 'Smartphone'],
      !isVerified(member) && ['verify', 'BadgeCheck'],
      (isVerified(member) || verificationAskedAt !== null) && ['unverify', 'BadgeX'],
      ['link', 'Link'],
      ['attach-card', 'CreditCard'],
      [{ href: alertsUrl({ userId: id }), label: 'See their alerts' }, 'TriangleAlert'],
      download,
      status === 'active' && ['merge', 'Merge'],
      hasPassword && ['remove-password', 'KeyRound'],
      protection.pinSetAt !== null && ['clear-pin', 'RectangleEllipsis'],
      protection.spendingLockedBy !== 'support' && ['lock-spending', 'Lock'],
      protection.spendingLockedBy !== null && ['unlock-spending', 'LockOpen'],
      status === 'active' && ['suspend', 'Ban'],
      status !== 'closed' && ['close', 'UserX'],
      ['erase', 'Trash2'],
    ],
  };
}

function availableTile({ member: { sparksAvailable, sparksHeld }, holds }: MemberProps): Tile {
  const [label, [first, second]] = ['Available', holds];
  if (sparksAvailable < 0) return { label, figure: sparksAvailable, note: 'Owed; their next earns pay it off' };
  const where = first && !second ? first.partnerName : pluralise(holds.length, 'partner');
  const note = first ? `${formatNumber(sparksHeld)} more on hold at ${where}` : 'Nothing on hold';
  return { label, figure: sparksAvailable, note };
}

function earnedTile({ context, member }: MemberProps): Tile {
  const since = localDate(member.createdAt, context.timeZone);
  return {
    label: 'Earned',
    figure: member.sparksLifetimeEarned,
    note: `Since ${since}; ${formatNumber(member.sparksLifetimeSpent)} spent`,
  };
}

function expiryTile({ context, member: { nextExpiry }, expiryMonths }: MemberProps): Tile {
  const label = 'Expires next';
  if (nextExpiry)
    return { label, figure: nextExpiry.amount, note: `After ${lastDayBefore(nextExpiry.expiresAt, context.timeZone)}` };
  return { label, figure: 'Nothing', note: expiryMonths === null ? 'Sparks do not expire' : 'They have none that can' };
}

function tierTiles({ member: { tier, nextTier } }: MemberProps): Tile[] {
  if (tier === undefined) return [];
  const note = nextTier ? `${formatNumber(nextTier.remaining)} more to reach ${nextTier.name}` : 'The highest tier';
  return [{ label: 'Tier', figure: tier ?? 'None yet', note }];
}
