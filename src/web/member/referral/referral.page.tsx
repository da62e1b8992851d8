import type { VNode } from 'preact';
import { formatReferralCode } from '../../../modules/bonuses/referral-code.js';
import type { ReferralStanding } from '../../../modules/bonuses/referrals.service.js';
import { useBrand } from '../../../ui/brand.js';
import type { FieldSpec, FormState } from '../../../ui/field-spec.js';
import { FormButtons } from '../../../ui/form-buttons.js';
import { FormFields } from '../../../ui/form-fields.js';
import { Form } from '../../../ui/form.js';
import { urlWith } from '../../../ui/url.js';
import { t } from '../../../ui/words.js';
import { PATHS } from '../../shared/paths.js';
import { SitePage } from '../../shared/site-page.js';
import type { Viewer } from '../../shared/viewers.service.js';
import { DashboardPage } from '../layout.js';

export const codeFields = (): FieldSpec[] => [
  { name: 'referralCode', label: t('referral.code'), maxLength: 64, autocomplete: 'off' },
];

export function GiveCodePage(props: { viewer: Viewer; standing: ReferralStanding; state: FormState }): VNode {
  const { viewer, standing, state } = props;
  const { bonus, hasEarned, isReferred } = standing;
  const [title, hint] = hasEarned
    ? [t('referral.tooLate'), t('referral.tooLateHint')]
    : isReferred
      ? [t('referral.given'), t('referral.givenHint', { bonus })]
      : [t('referral.ask'), t('referral.askHint', { bonus })];
  return (
    <DashboardPage viewer={viewer} tab="overview" title={title} back={{ href: PATHS.overview, label: t('frame.home') }}>
      <div class="wallet">
        <section class="card">
          <h1>{title}</h1>
          <p class="soft">{hint}</p>
          {hasEarned || isReferred ? (
            <a class="button" href={PATHS.overview}>
              {t('referral.home')}
            </a>
          ) : (
            <Form {...viewer.formTo(PATHS.referral)}>
              <FormFields fields={codeFields()} state={state} />
              <FormButtons button={t('referral.use')} cancel={PATHS.overview} />
            </Form>
          )}
        </section>
      </div>
    </DashboardPage>
  );
}

export function InvitePage({ code, bonus }: { code: string; bonus: number }): VNode {
  const title = t('referral.invited', { programme: useBrand().name });
  return (
    <SitePage title={title} at="/" isSignedIn={false}>
      <div class="wallet">
        <section class="card">
          <h1>{title}</h1>
          <p>{t('referral.invitedHint', { bonus })}</p>
          <p class="referral-code">
            <b>{formatReferralCode(code)}</b>
          </p>
          <a class="button" href={urlWith(PATHS.referral, { code })}>
            {t('referral.join')}
          </a>
        </section>
        <p class="soft">{t('referral.atTill')}</p>
      </div>
    </SitePage>
  );
}
