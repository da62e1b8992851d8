import type { ComponentChildren, VNode } from 'preact';
import type { StopView } from '../../../modules/leaks/credential-stops.service.js';
import type { ExposedItem, ExposureView } from '../../../modules/leaks/exposure.js';
import type { Leak } from '../../../modules/leaks/leaks.input.js';
import { formatList, formatNumber, localTime, pluralise } from '../../../platform/format.js';
import { problemsIn, Refusal } from '../../../platform/refusal.js';
import { useBrand } from '../../../ui/brand.js';
import { Card, FactList, type Facts } from '../../../ui/components.js';
import { Confirm } from '../../../ui/confirm.js';
import { DateField } from '../../../ui/fields.js';
import { When } from '../../../ui/figures.js';
import type { FormTarget } from '../../../ui/form.js';
import type { Link } from '../../../ui/navigation.js';
import { Secrets } from '../../../ui/secrets.js';

const MAX_NAMES = 10;

export interface ShownExposure {
  exposure: ExposureView;
  /** What was wrong with the date that was chosen. The default stands in its place. */
  problem?: string;
}

export async function exposureToShow(leak: Leak, read: (leak: Leak) => Promise<ExposureView>): Promise<ShownExposure> {
  try {
    return { exposure: await read(leak) };
  } catch (error) {
    if (!(error instanceof Refusal) || error.code !== 'invalid_request' || !problemsIn(error).since) throw error;
    return { exposure: await read({ tillId: leak.tillId }), problem: 'Choose today or an earlier day.' };
  }
}

function names(items: ExposedItem[]): VNode | null {
  if (items.length === 0) return null;
  return (
    <>
      {items.slice(0, MAX_NAMES).map(({ name }) => (
        <div>{name}</div>
      ))}
      {items.length > MAX_NAMES && <div class="soft">and {formatNumber(items.length - MAX_NAMES)} more</div>}
    </>
  );
}

function reachFacts({ addedTills, rekeyedTills, devices, cashiers }: ExposureView): Facts {
  return {
    'Tills revoked for good': names(addedTills),
    'Tills that need a new secret': names(rekeyedTills),
    'Phones unpaired': names(devices),
    'Cashiers who need a new PIN': names(cashiers),
  };
}

/** `base` is the partner's own page. */
function toReview({ toReview: { rules, campaigns, rewards } }: ExposureView, base: string): VNode | null {
  const earning = Object.entries({ 'earning rule': rules, campaign: campaigns }).flatMap(([noun, count]) =>
    count > 0 ? pluralise(count, noun) : [],
  );
  if (earning.length + rewards === 0) return null;
  return (
    <>
      {earning.length > 0 && <a href={`${base}/earning`}>{formatList(earning)}</a>}
      {earning.length > 0 && rewards > 0 && ', '}
      {rewards > 0 && <a href={`${base}/rewards`}>{pluralise(rewards, 'reward')}</a>}
    </>
  );
}

interface StopProps extends ShownExposure {
  base: string;
  /** This page's address, and the parameters that it keeps. */
  path: string;
  query: Record<string, string | undefined>;
  formTo: (hidden: Record<string, string>) => FormTarget;
  cancel: string;
}

export function StopConfirmation({ exposure, problem, base, path, query, formTo, cancel }: StopProps): VNode {
  const { partnerName, till, since, secrets } = exposure;
  const { timeZone } = useBrand();
  return (
    <div class="stack">
      <Confirm
        question={till ? `Stop ${till.name} at ${partnerName}?` : `Stop the secrets of ${partnerName}?`}
        facts={{
          'Ends now': till ? "The till's secret" : pluralise(secrets, 'secret'),
          ...reachFacts(exposure),
          'Changed lately, and left for you to check': toReview(exposure, base),
          'New secret': 'Shown once, on the next page',
          Told: 'Every owner, by text or e-mail',
        }}
        warning={
          till
            ? 'This till cannot trade until it has the new secret, or a phone is paired again. Other tills carry on.'
            : 'Whatever uses the old secret is refused until it has the new one. Other tills with their own secrets carry on.'
        }
        form={formTo(since ? { since } : {})}
        button="Stop it now"
        isDestructive
        cancel={cancel}
      />
      {since && (
        <section class="card narrow">
          <h2>How far back to look</h2>
          <p class="soft">
            A thief can add tills, phones and cashiers that outlast the secret. Any that were added or changed since{' '}
            <When at={since} /> are listed above.
          </p>
          <form action={path}>
            {Object.entries(query).map(([name, value]) => value && <input type="hidden" name={name} value={value} />)}
            <DateField
              name="since"
              label="Earliest day on which it can have leaked"
              value={localTime(since, timeZone, 'yyyy-MM-dd')}
              problem={problem}
            />
            <button class="button quiet">Update the list</button>
          </form>
        </section>
      )}
    </div>
  );
}

export function StopResult(props: { stop: StopView; base: string; next: Link; children?: ComponentChildren }): VNode {
  const { stop, base, next, children } = props;
  const { till, clientId, partnerName, secret, secrets } = stop;
  const facts = {
    Ended: till ? "The till's secret" : pluralise(secrets, 'secret'),
    ...reachFacts(stop),
    'Changed lately, and left for you to check': toReview(stop, base),
  };
  return (
    <div class="grid fit">
      <Card title={`The new secret of ${till?.name ?? partnerName}`}>
        <Secrets
          of={till ? { 'Till ID': till.id, 'Till secret': secret } : { 'Client ID': clientId, 'Client secret': secret }}
        />
        <p>Put it in place only once you know how the old one leaked.</p>
        {children}
        <a class="button" href={next.href}>
          {next.label}
        </a>
      </Card>
      <Card title="What was stopped">
        <FactList of={facts} />
      </Card>
    </div>
  );
}
