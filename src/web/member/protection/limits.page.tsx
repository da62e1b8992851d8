import type { VNode } from 'preact';
import type { Limitable } from '../../../modules/pins/spending-limits.service.js';
import { msg } from '../../../platform/i18n/message.js';
import type { Page } from '../../../platform/input/paging.js';
import { EmptyState, Notice, type Row } from '../../../ui/components.js';
import { Confirm } from '../../../ui/confirm.js';
import type { FieldSpec, FormState } from '../../../ui/field-spec.js';
import { FormButtons } from '../../../ui/form-buttons.js';
import { FormFields } from '../../../ui/form-fields.js';
import { Form } from '../../../ui/form.js';
import { Pager } from '../../../ui/pager.js';
import { urlWith } from '../../../ui/url.js';
import { t, Words } from '../../../ui/words.js';
import { PATHS } from '../../shared/paths.js';
import type { Viewer } from '../../shared/viewers.service.js';
import { AccountStep } from '../account/account-step.js';
import { MenuCard } from '../account/menu-card.js';
import { DashboardPage } from '../layout.js';

export const limitPath = ({ clientId }: { clientId: string }): string => urlWith(PATHS.editLimit, { at: clientId });

const removalPath = ({ clientId }: Limitable): string => urlWith(PATHS.removeLimit, { at: clientId });

export const limitFields = (): FieldSpec[] => [
  { name: 'dailyLimit', label: t('limitPage.field'), kind: 'sparks', hint: t('limitPage.hint'), autocomplete: 'off' },
];

function stateOf({ allowance }: Limitable): string {
  if (!allowance) return t('limitPage.none');
  const { dailyLimit: limit, remaining } = allowance;
  return limit === 0 ? t('limitPage.nothing') : t('limitPage.state', { limit, remaining });
}

export function LimitsPage({ viewer, items, pagination }: { viewer: Viewer } & Page<Limitable>): VNode {
  const rows = items.map((partner): Row => {
    const { name: title, allowance } = partner;
    const look: Pick<Row, 'icon' | 'tone'> = allowance
      ? { icon: 'Gauge', tone: allowance.remaining === 0 ? 'warn' : 'blue' }
      : { icon: 'Store', tone: 'plain' };
    return { ...look, title, detail: stateOf(partner), href: limitPath(partner) };
  });
  return (
    <AccountStep viewer={viewer} title={t('limitPage.title')}>
      <p class="soft">
        <Words of={msg('limitPage.intro')} links={{ lock: PATHS.lock }} />
      </p>
      {rows.length > 0 && <MenuCard rows={rows} />}
      {pagination.total === 0 && (
        <div class="card">
          <EmptyState
            icon="Store"
            title={t('linked.empty')}
            next={{ href: PATHS.allPartners, label: t('linked.browse') }}
          />
        </div>
      )}
      <Pager pagination={pagination} urlOf={(page) => urlWith(PATHS.limits, { page })} />
    </AccountStep>
  );
}

interface LimitProps {
  viewer: Viewer;
  partner: Limitable;
}

export function EditLimitPage(props: LimitProps & { state: FormState; isUnsaved?: boolean }): VNode {
  const { viewer, partner, state, isUnsaved } = props;
  const title = t('limitPage.at', { partner: partner.name });
  return (
    <DashboardPage
      viewer={viewer}
      tab="account"
      title={title}
      back={{ href: PATHS.limits, label: t('limitPage.title') }}
    >
      <h1>{title}</h1>
      {isUnsaved && <Notice isWarning>{t('limitPage.unsaved')}</Notice>}
      <section class="card">
        <Form {...viewer.formTo(limitPath(partner), { at: partner.clientId })}>
          {partner.allowance && (
            <p>
              <b>{stateOf(partner)}</b>
            </p>
          )}
          <FormFields fields={limitFields()} state={state} />
          <FormButtons button={t('limitPage.save')} cancel={PATHS.limits} />
        </Form>
      </section>
      {partner.allowance && (
        <MenuCard rows={[{ icon: 'Trash2', tone: 'bad', title: t('limitPage.remove'), href: removalPath(partner) }]} />
      )}
      <section class="card">
        <p class="soft">{t('limitPage.counts')}</p>
        <p class="soft">{t('limitPage.raising')}</p>
      </section>
    </DashboardPage>
  );
}

export function RemoveLimitPage({ viewer, partner }: LimitProps): VNode {
  const back = { href: PATHS.limits, label: t('limitPage.title') };
  return (
    <DashboardPage viewer={viewer} tab="account" title={t('limitPage.remove')} back={back}>
      <Confirm
        question={t('limitPage.removeQuestion', { partner: partner.name })}
        form={viewer.formTo(removalPath(partner), { at: partner.clientId })}
        button={t('limitPage.remove')}
        cancel={limitPath(partner)}
        isDestructive
        isPageHeading
      >
        <p>{t('limitPage.removeEffect')}</p>
      </Confirm>
    </DashboardPage>
  );
}
