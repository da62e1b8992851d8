import type { VNode } from 'preact';
import { FORECAST_DAYS, isRunningOut, type BudgetForecast } from '../../modules/finance/budget-forecasts.service.js';
import type { Partner } from '../../modules/partners/partner.entity.js';
import { DAY_MS } from '../../platform/clock.js';
import { formatNumber, localDate, pluralise } from '../../platform/format.js';
import { useBrand } from '../../ui/brand.js';
import { Card, FactList, Rows, type Row } from '../../ui/components.js';
import { usePageSetting } from '../../ui/page-context.js';
import { YEAR_DAYS, describeForecast } from '../shared/reports/partner-tiles.js';
import { appPath } from './layout.js';

export function capFacts({ dailyCap, monthlyCap, dailyIssueLimit }: Partner): Record<string, string | null> {
  const words = (cap: number | null): string | null => (cap === null ? null : `${formatNumber(cap)} for each member`);
  return {
    'Daily cap': words(dailyCap),
    'Monthly cap': words(monthlyCap),
    'Daily issue limit': dailyIssueLimit === null ? null : `${formatNumber(dailyIssueLimit)} for all members together`,
  };
}

/** How long the budget will last, and the limits on awarding it. */
export function BudgetCard({ app, forecast }: { app: Partner; forecast: BudgetForecast }): VNode {
  const { remaining, perDay, daysLeft } = forecast;
  const [{ nowMs }, { timeZone }] = [usePageSetting(), useBrand()];
  const isSoon = isRunningOut(daysLeft);
  const endsOn = daysLeft !== null && daysLeft <= YEAR_DAYS && remaining > 0 && new Date(nowMs + daysLeft * DAY_MS);
  const outlook: Row = {
    icon: 'Wallet',
    tone: (remaining === 0 && 'bad') || (isSoon && 'warn') || 'brand',
    title: describeForecast(forecast),
    detail:
      remaining === 0 || isSoon
        ? 'Ask the operator for a top-up.'
        : `At the pace of the last ${formatNumber(FORECAST_DAYS)} days.`,
  };
  return (
    <Card title="Budget">
      <Rows rows={[outlook]} />
      <FactList
        of={{
          Used: `${pluralise(perDay, 'Spark')} a day`,
          'Runs out': endsOn ? `About ${localDate(endsOn, timeZone)}` : null,
          Warning: (
            <a href={`${appPath(app, 'settings')}#lowBudgetThreshold`}>
              {app.lowBudgetThreshold === null ? 'Set one' : `At ${pluralise(app.lowBudgetThreshold, 'Spark')}`}
            </a>
          ),
          ...capFacts(app),
        }}
      />
    </Card>
  );
}
