import type { VNode } from 'preact';
import type { ShownCode } from '../../../modules/sparks/shown-till-codes.service.js';
import { formatIdentifier, localTime } from '../../../platform/format.js';
import { msg } from '../../../platform/i18n/message.js';
import { IconTile } from '../../../ui/badges.js';
import { useBrand } from '../../../ui/brand.js';
import { Form } from '../../../ui/form.js';
import { urlWith } from '../../../ui/url.js';
import { NOT_TRANSLATED, t, Words } from '../../../ui/words.js';
import { PATHS } from '../../shared/paths.js';
import type { Viewer } from '../../shared/viewers.service.js';
import { TaskFrame } from '../task-frame.js';
import { codePath } from './pay.page.js';

type Live = Extract<ShownCode, { status: 'live' }>;

export function LiveCodePage({ viewer, shown }: { viewer: Viewer; shown: Live }): VNode {
  const { id, code, amount, expiresAt } = shown;
  const [partner, { phone }] = [shown.partner.name, viewer.member];
  const naming = phone ? msg('pay.stepPhone', { phone: formatIdentifier(phone) }) : msg('pay.stepCard');
  return (
    <TaskFrame viewer={viewer} title={t('pay.liveCode', { partner })}>
      <section class="brand-panel till-code">
        <h1>{t('pay.liveCode', { partner })}</h1>
        <strong {...NOT_TRANSLATED}>{`${code.slice(0, 3)} ${code.slice(3)}`}</strong>
        <p>{t('pay.liveDetail', { amount, time: localTime(expiresAt, useBrand().timeZone, 'HH:mm') })}</p>
      </section>
      <section class="card">
        <ol>
          <li>
            <Words of={naming} links={{ card: PATHS.card }} />
          </li>
          <li>{t('pay.stepCode')}</li>
        </ol>
        <p class="soft">{t('pay.warning', { partner })}</p>
        <a class="button" href={codePath(id)}>
          {t('pay.check')}
        </a>
        <Form {...viewer.formTo(codePath(id))} isRepeatable>
          <button class="button quiet" name="cancel" value="yes">
            {t('pay.cancel')}
          </button>
        </Form>
      </section>
    </TaskFrame>
  );
}

/** With no code, it is for one that is not the member's or has been purged. */
export function EndedCodePage({
  viewer,
  shown,
}: {
  viewer: Viewer;
  shown: Exclude<ShownCode, Live> | undefined;
}): VNode {
  const status = shown?.status ?? 'unknown';
  const title = t(`payEnded.${status}`);
  const again = { href: urlWith(PATHS.pay, { at: shown?.partner.clientId }), label: t('pay.again') };
  const history = { href: PATHS.history, label: t('pay.history') };
  const [first, second] = status === 'used' ? [history, again] : [again, undefined];
  return (
    <TaskFrame viewer={viewer} title={title}>
      <section class="card ended-code">
        <IconTile icon={status === 'used' ? 'CircleCheck' : 'TimerOff'} tone={status === 'used' ? 'good' : 'plain'} />
        <h1>{title}</h1>
        <p class="soft">
          {shown
            ? t(`payEndedHint.${shown.status}`, { partner: shown.partner.name, amount: shown.amount })
            : t('pay.unknownHint')}
        </p>
        <a class="button" href={first.href}>
          {first.label}
        </a>
        {second && (
          <a class="button quiet" href={second.href}>
            {second.label}
          </a>
        )}
      </section>
    </TaskFrame>
  );
}
