import type { VNode } from 'preact';
import type { NewRate } from '../../../modules/finance/rates.service.js';
import type { CompatibilityUse } from '../../../modules/partners/compatibility.service.js';
import { OPTIONAL_EVENTS } from '../../../modules/partners/event-types.js';
import type { SecretView } from '../../../modules/partners/partner-secrets.service.js';
import type { PartnerView } from '../../../modules/partners/partner.view.js';
import { formatNumber, pluralise } from '../../../platform/format.js';
import { Card, FactList, type Facts } from '../../../ui/components.js';
import { Copyable } from '../../../ui/copy.js';
import { describeDays } from '../../../ui/date-range.js';
import { Listing } from '../../../ui/listing.js';
import { FOR_OTHER_PRODUCTS, isUnusedScope, pathSetWords } from '../../shared/access-words.js';
import { SecretListing } from '../../shared/partners/secret-listing.js';
import { eventWords } from '../../shared/webhooks/event-words.js';
import { describeSeconds, linesOf, scopeLines } from '../fact-values.js';
import { ActionLink } from '../page-actions.js';
import { PartnerFrame, type PartnerProps } from './partner-frame.js';

const RATES_SHOWN = 12;

interface Props extends PartnerProps {
  use: CompatibilityUse;
  secrets: SecretView[];
  /** Undefined for a role that may not read the books. */
  rates: NewRate[] | undefined;
}

export function PartnerSettingsPage({ context, partner, use, secrets, rates }: Props): VNode {
  const linkTo = (action: string, label: string): VNode => (
    <ActionLink context={context} action={action} id={partner.clientId} label={label} />
  );
  return (
    <PartnerFrame context={context} partner={partner} part="settings">
      <div class="grid fit halves">
        <div>
          <Card title="Access" end={linkTo('edit-partner', 'Edit')}>
            <FactList of={accessOf(partner, use)} />
          </Card>
          <Card title="Signing in and webhooks" end={linkTo('edit-partner', 'Edit')}>
            <FactList of={{ ...addressesOf(partner), ...(use.pathSets && pathSetsOf(partner)) }} />
            <details class="fold" hidden={use.pathSets && use.socialAccounts}>
              <summary>{FOR_OTHER_PRODUCTS}</summary>
              <FactList
                of={{
                  ...(!use.pathSets && pathSetsOf(partner)),
                  'May also ask for': scopeLines(partner.scopes.filter((scope) => isUnusedScope(scope, use))),
                }}
              />
            </details>
          </Card>
        </div>
        <div>
          <Card title="Caps and limits" end={linkTo('set-caps', 'Edit')}>
            <FactList of={limitsOf(partner)} />
          </Card>
          {rates && <Rates rates={rates} headingEnd={linkTo('set-rate', 'Set a rate')} />}
          <SecretListing
            secrets={secrets}
            headingEnd={!partner.isPublic && linkTo('rotate-secret', 'Rotate')}
            endLink={({ id }) => context.link('end-secret', partner.clientId, id)}
          />
        </div>
      </div>
    </PartnerFrame>
  );
}

function accessOf(partner: PartnerView, use: CompatibilityUse): Facts {
  return {
    'Client ID': <Copyable label="the client ID" text={partner.clientId} />,
    May: linesOf([
      partner.canEarn && 'Award Sparks',
      partner.canEnrol === true && 'Join people at its tills',
      partner.canReportEvents && 'Suspend and close accounts',
    ]),
    'With consent': scopeLines(partner.scopes.filter((scope) => !isUnusedScope(scope, use))),
    Admits: partner.requireVerifiedId ? 'Only members whose identity is verified' : 'Any member',
  };
}

function addressesOf(partner: PartnerView): Facts {
  const { accessTokenSeconds, refreshGraceSeconds } = partner;
  return {
    'Redirect URIs': linesOf(partner.redirectUris) ?? 'None, so it signs nobody in',
    'After logout': linesOf(partner.postLogoutRedirectUris),
    'Logout URI': partner.logoutUri,
    'Back-channel logout': partner.backchannelLogoutUri,
    'Access tokens last': accessTokenSeconds && describeSeconds(accessTokenSeconds),
    'A refresh can be retried for': refreshGraceSeconds ? describeSeconds(refreshGraceSeconds) : null,
    'Webhook URL': partner.webhookUrl ?? 'None',
    'Further events': linesOf(OPTIONAL_EVENTS.map((type) => partner.webhookEvents.includes(type) && eventWords(type))),
  };
}

function pathSetsOf({ interfaces, portal }: PartnerView): Facts {
  return { 'May sign in by': linesOf(interfaces.map((name) => pathSetWords(name).label)), 'Portal name': portal };
}

function limitsOf(partner: PartnerView): Facts {
  const { dailyCap, monthlyCap, dailyIssueLimit = null, lowBudgetThreshold, contactEmail, requestsPerSecond } = partner;
  const cap = (sparks: number | null): string => (sparks === null ? 'None' : `${pluralise(sparks, 'Spark')} a member`);
  return {
    'Daily cap': cap(dailyCap),
    'Monthly cap': cap(monthlyCap),
    'Daily issue limit': dailyIssueLimit === null ? 'None' : `${pluralise(dailyIssueLimit, 'Spark')} in all`,
    'Budget warning': lowBudgetThreshold === null ? 'None' : `At ${pluralise(lowBudgetThreshold, 'Spark')}`,
    'Warning also goes to': contactEmail,
    Requests: requestsPerSecond === 0 ? 'No limit' : `${formatNumber(requestsPerSecond)} a second`,
  };
}

function Rates({ rates, headingEnd }: { rates: NewRate[]; headingEnd: VNode }): VNode {
  return (
    <Listing
      label="Rates"
      headingEnd={headingEnd}
      head={['From', 'Pays per Spark#', 'Is paid per Spark#']}
      rows={rates
        .slice(-RATES_SHOWN)
        .reverse()
        .map(({ from, currency, perSparkIssued, perSparkRedeemed }) => [
          describeDays({ from, to: from }),
          `${currency} ${perSparkIssued}`,
          `${currency} ${perSparkRedeemed}`,
        ])}
      empty={{
        icon: 'Banknote',
        title: 'No rate yet',
        children: 'Until it has one, its statements show Sparks but no money.',
      }}
    />
  );
}
