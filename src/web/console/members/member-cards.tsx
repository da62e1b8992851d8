import type { ComponentChildren, VNode } from 'preact';
import { staffRoleName } from '../../../modules/auth/staff/rights.js';
import type { LinkedPartner } from '../../../modules/members/links.service.js';
import { NOTICE_KINDS } from '../../../modules/members/notice-queue.js';
import type { MemberSummary } from '../../../modules/operator/member-summaries.service.js';
import type { MemberView } from '../../../modules/operator/member-views.service.js';
import type { CompatibilityUse } from '../../../modules/partners/compatibility.service.js';
import {
  capitalise,
  formatIdentifier,
  formatList,
  formatNumber,
  localTime,
  pluralise,
} from '../../../platform/format.js';
import type { Page } from '../../../platform/input/paging.js';
import { Named } from '../../../ui/badges.js';
import { Card, FactList, Heading, type Facts } from '../../../ui/components.js';
import { ShortId } from '../../../ui/copy.js';
import { DateField } from '../../../ui/fields.js';
import { Day } from '../../../ui/figures.js';
import { Pager } from '../../../ui/pager.js';
import { urlWith } from '../../../ui/url.js';
import { FOR_OTHER_PRODUCTS, memberRoleWords } from '../../shared/access-words.js';
import { linesOf } from '../fact-values.js';
import { consolePath, type ConsoleContext } from '../layout.js';
import { ActionLink } from '../page-actions.js';

export interface MemberProps extends MemberSummary {
  context: ConsoleContext;
  linked: Page<LinkedPartner>;
  use: CompatibilityUse;
  openAlerts: number;
  /** The balance at the time that was asked for, if one was. */
  past: { at: Date; balance: number } | undefined;
}

/** The column beside the tabs. `path` is the open tab's. */
export function MemberCards(props: MemberProps & { path: string }): VNode {
  return (
    <div>
      <Details {...props} />
      {props.member.status !== 'erased' && <LinkedPartners {...props} />}
      <EarlierBalance {...props} />
    </div>
  );
}

const LANGUAGE_NAMES = new Intl.DisplayNames('en', { type: 'language' });

function Details({ context, member, ownedApps, notices, use }: MemberProps): VNode {
  const { id, phone, email, status, staffRole, formerIds, createdAt } = member;
  const [inUse, unused] = [compatibilityFacts(member, use, true), compatibilityFacts(member, use, false)];
  const facts = {
    Phone: phone && formatIdentifier(phone),
    'E-mail': email,
    'Signs in': status === 'erased' ? null : signInWords(member),
    Notices: status === 'erased' ? null : noticeWords(notices),
    Language: member.language && LANGUAGE_NAMES.of(member.language),
    ...(status !== 'erased' && protectionFacts(member, context.timeZone)),
    'Staff role': staffRole && staffRoleName(staffRole),
    Manages: linesOf(ownedApps.map(({ clientId, name }) => <a href={consolePath('partners', clientId)}>{name}</a>)),
    ...inUse,
    Joined: <Day at={createdAt} />,
    Terms: status === 'erased' ? null : <LastTerms member={member} />,
    ID: <ShortId label="the ID" id={id} />,
    'Merged IDs': linesOf(formerIds.map((formerId) => <ShortId label="a merged ID" id={formerId} />)),
  };
  return (
    <Card
      title="Details"
      end={status !== 'erased' && <ActionLink context={context} action="edit-member" id={id} label="Edit" />}
    >
      <FactList of={facts} />
      {Object.values(unused).some(Boolean) && (
        <details class="fold">
          <summary>{FOR_OTHER_PRODUCTS}</summary>
          <FactList of={unused} />
        </details>
      )}
    </Card>
  );
}

function LastTerms({ member: { acceptedTerms } }: { member: MemberView }): VNode {
  const [last] = acceptedTerms;
  if (!last) return <>None accepted</>;
  return (
    <>
      <a href={last.url}>{last.version ?? 'Terms'}</a>, accepted <Day at={last.acceptedAt} />
    </>
  );
}

function noticeWords(notices: MemberSummary['notices']): ComponentChildren {
  const wanted = capitalise(formatList(NOTICE_KINDS.filter((kind) => notices[kind]))) || 'None';
  return linesOf(notices.areTextsStopped ? [wanted, 'Texts stopped by the member'] : [wanted]);
}

function signInWords({ hasPassword, needsPasswordAndCode }: MemberView): string {
  if (!hasPassword) return 'With a code';
  return needsPasswordAndCode ? 'With a password and a code' : 'With a password or a code';
}

const PIN_WORDS = { none: 'Not set', web_only: 'Must be set on the website', set: 'Set', blocked: 'Blocked' };

function protectionFacts({ protection }: MemberView, timeZone: string): Facts {
  const { pin, sendingWaitsUntil, spendingLockedAt, lockReasons, spendingLimits } = protection;
  return {
    PIN: PIN_WORDS[pin],
    Spending: spendingLockedAt ? 'Locked' : 'Not locked',
    'Own daily limits': linesOf(
      spendingLimits.map(
        ({ partnerName, dailyLimit, remaining }) =>
          `${partnerName}: ${pluralise(dailyLimit, 'Spark')}, with ${formatNumber(remaining)} left today`,
      ),
    ),
    'Locks by staff': linesOf(
      lockReasons.map(({ action, reason, createdAt }) => (
        <>
          {action === 'lock' ? 'Locked' : 'Unlocked'} on <Day at={createdAt} />: {reason}
        </>
      )),
    ),
    Sending: sendingWaitsUntil && `Waits until ${localTime(sendingWaitsUntil, timeZone)}`,
  };
}

/** Those of the features that a partner uses, or else those of the rest. */
function compatibilityFacts(member: MemberView, use: CompatibilityUse, isUsed: boolean): Facts {
  const { roles, username, avatarUrl, bio, website, github, twitter, discord } = member;
  const labels = roles.filter((role) => role !== 'VERIFIED').map((role) => memberRoleWords(role).label);
  return {
    ...(use.memberRoles === isUsed && { Roles: linesOf(labels) }),
    ...(use.profileFields === isUsed && { Username: username, Picture: avatarUrl, About: bio }),
    ...(use.socialAccounts === isUsed && { Website: website, GitHub: github, Twitter: twitter, Discord: discord }),
  };
}

function LinkedPartners({ context, member, linked, path }: MemberProps & { path: string }): VNode {
  return (
    <Card title="Linked partners" end={<ActionLink context={context} action="link" id={member.id} label="Link one" />}>
      {linked.pagination.total === 0 ? (
        <p class="soft">None yet. A member earns only at the partners that they are linked to.</p>
      ) : (
        <ul class="list partner-links">
          {linked.items.map(({ partner: { clientId, name } }) => (
            <li>
              <Named name={name} href={consolePath('partners', clientId)} />
              {context.link('unlink', member.id, clientId)}
            </li>
          ))}
        </ul>
      )}
      <Pager
        label="Pages of partners"
        pagination={linked.pagination}
        urlOf={(linksPage) => urlWith(path, { linksPage })}
      />
    </Card>
  );
}

function EarlierBalance({ context: { timeZone }, past, path }: MemberProps & { path: string }): VNode {
  return (
    <section class="card" id="earlier">
      <Heading title="An earlier balance" />
      {past && (
        <p role="status">
          On {localTime(past.at, timeZone)} it was <b>{pluralise(past.balance, 'Spark')}</b>.
        </p>
      )}
      <form class="on-a-date" action={`${path}#earlier`} aria-label="An earlier balance">
        <DateField name="at" label="At the end of" value={past && localTime(past.at, timeZone, 'yyyy-MM-dd')} />
        <button class="button quiet">Show</button>
      </form>
    </section>
  );
}
