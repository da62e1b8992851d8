import type { ComponentChildren, VNode } from 'preact';
import type { CashierActor, DeviceActor } from '../../modules/checkout/cashier-actor.js';
import type { TillAbilities } from '../../modules/checkout/till-abilities.js';
import { TILL_PATHS } from '../../modules/checkout/till-paths.js';
import { newFormKey, FORM_KEY_FIELD } from '../../ui/form-key.js';
import { Form, type FormTarget } from '../../ui/form.js';
import { Document } from '../../ui/frames/document.js';
import { LanguageFooter } from '../../ui/frames/footer.js';
import { TabBar } from '../../ui/frames/phone.js';
import { Icon, type IconName } from '../../ui/icon.js';
import { t } from '../../ui/words.js';

const TAB_ICONS = { sale: 'Plus', pay: 'Wallet', voucher: 'Ticket', today: 'List' } as const;
export type TillTab = keyof typeof TAB_ICONS;

/** What every page of an unlocked till knows. */
export interface TillContext {
  actor: CashierActor;
  abilities: TillAbilities;
  formTo: (path: string, hidden?: Record<string, string | undefined>) => FormTarget;
}

export function tabsOf(abilities: TillAbilities): TillTab[] {
  const isOffered = {
    sale: abilities.earn || abilities.purchase || abilities.join,
    pay: abilities.pay,
    voucher: abilities.voucher,
    today: true,
  };
  return (Object.keys(TAB_ICONS) as TillTab[]).filter((tab) => isOffered[tab]);
}

export function TillHead({ device, children }: { device: DeviceActor; children?: ComponentChildren }): VNode {
  const { shopName, tillName, cashier } = device;
  return (
    <header>
      <div>
        <b>{shopName}</b>
        <small>{cashier ? t('till.tillAndCashier', { till: tillName, cashier }) : tillName}</small>
      </div>
      {children}
    </header>
  );
}

export function TillPage(props: {
  context: TillContext;
  tab: TillTab;
  title?: string;
  children: ComponentChildren;
}): VNode {
  const { context, tab, title = t(`tillTab.${tab}`), children } = props;
  const tabs = tabsOf(context.abilities).map((name) => ({
    href: TILL_PATHS[name],
    label: t(`tillTab.${name}`),
    icon: TAB_ICONS[name],
  }));
  // The lock has a key of its own, so that it still locks on a page that Back has brought up again.
  const lock = context.formTo(TILL_PATHS.lock, { [FORM_KEY_FIELD]: newFormKey() });
  return (
    <Document title={title} frame="till">
      <TillHead device={context.actor}>
        <Form {...lock} isRepeatable>
          <button name="lock" value="yes" aria-label={t('tillLock.lock')}>
            <Icon name="Lock" />
          </button>
        </Form>
      </TillHead>
      <TabBar tabs={tabs} at={TILL_PATHS[tab]} />
      <main>{children}</main>
      <LanguageFooter />
    </Document>
  );
}

const RESULT_ICONS = {
  good: 'CircleCheck',
  brand: 'Info',
  plain: 'Info',
  warn: 'TriangleAlert',
  bad: 'CircleX',
} as const;

/** What has just happened, large enough to show the customer. */
export function Result(props: {
  tone: keyof typeof RESULT_ICONS;
  icon?: IconName;
  headline: string;
  children?: ComponentChildren;
}): VNode {
  const { tone, icon = RESULT_ICONS[tone], headline, children } = props;
  return (
    <section class={`result tone-${tone}`} role="status">
      <Icon name={icon} />
      <strong>{headline}</strong>
      {children}
    </section>
  );
}
