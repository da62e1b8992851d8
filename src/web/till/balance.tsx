import type { VNode } from 'preact';
import { t } from '../../ui/words.js';
import { Result } from './layout.js';

export function BalanceButton(): VNode {
  return (
    <button class="link more" name="intent" value="balance" formNoValidate>
      {t('tillSale.balance')}
    </button>
  );
}

export function Balance(props: {
  customer: string;
  balance: number;
  available: number;
  spendable: number | undefined;
  tier: string | null;
  isLocked: boolean;
}): VNode {
  const { customer, balance, available, spendable, tier, isLocked } = props;
  return (
    <Result tone="plain" icon="Wallet" headline={t('tillBalance.sparks', { count: balance })}>
      <p>{t('tillBalance.of', { customer })}</p>
      {tier && (
        <p>
          <strong>{t('tillBalance.tier', { tier })}</strong>
        </p>
      )}
      {isLocked && (
        <p>
          <strong>{t('lockPage.locked')}</strong>
        </p>
      )}
      {!isLocked && spendable !== undefined && (
        <p>
          <strong>{t('tillBalance.ownLimit', { count: spendable })}</strong>
        </p>
      )}
      {!isLocked && spendable === undefined && available !== balance && (
        <small>{t('tillBalance.available', { count: Math.max(available, 0) })}</small>
      )}
    </Result>
  );
}
