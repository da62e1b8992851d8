import type { VNode } from 'preact';
import type { Month } from '../../ledger/activity.js';
import { grouped, localTime } from '../../platform/pages/format.js';

const WIDTH = 300;
const BASELINE = 128;
const TALLEST = 92;
const BAR_WIDTH = 19;
const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

export function MonthChart({ months, timeZone }: { months: Month[]; timeZone: string }): VNode {
  const most = Math.max(1, ...months.flatMap(({ earned, spent }) => [earned, spent]));
  const inWords = months.map(
    ({ start, earned, spent }) =>
      `${localTime(start, timeZone, 'LLLL')}: earned ${grouped(earned)}, spent ${grouped(spent)}.`,
  );

  function bar(kind: 'earned' | 'spent', sparks: number, x: number): VNode {
    const height = Math.max(1, Math.round((sparks / most) * TALLEST));
    return (
      <>
        <rect class={kind} x={x} y={BASELINE - height} width={BAR_WIDTH} height={height} rx="2" />
        {sparks > 0 && (
          <text x={x + BAR_WIDTH / 2} y={BASELINE - height - 3} font-size="9">
            {COMPACT.format(sparks)}
          </text>
        )}
      </>
    );
  }

  return (
    <svg class="chart" viewBox={`0 0 ${WIDTH} 146`} role="img" aria-label={inWords.join(' ')}>
      <rect class="earned" x="88" y="3" width="9" height="9" rx="2" />
      <text x="121" y="11">
        Earned
      </text>
      <rect class="spent" x="160" y="3" width="9" height="9" rx="2" />
      <text x="190" y="11">
        Spent
      </text>
      {months.map(({ start, earned, spent }, index) => {
        const middle = Math.round(((index + 0.5) * WIDTH) / months.length);
        return (
          <>
            {bar('earned', earned, middle - BAR_WIDTH - 1)}
            {bar('spent', spent, middle + 1)}
            <text x={middle} y={BASELINE + 14}>
              {localTime(start, timeZone, 'LLL')}
            </text>
          </>
        );
      })}
    </svg>
  );
}
