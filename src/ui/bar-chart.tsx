import type { VNode } from 'preact';
import { formatNumber, localTime } from '../platform/format.js';

const WIDTH = 300;
const BASELINE = 128;
const MAX_BAR_HEIGHT = 92;
const BAR_WIDTH = 19;
const COLOURS = ['earned', 'spent'];
const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

export interface ChartProps {
  /** The names of one or two series. */
  series: string[];
  months: { start: Date; values: number[] }[];
  timeZone: string;
}

export function MonthChart({ series, months, timeZone }: ChartProps): VNode {
  const maxValue = Math.max(1, ...months.flatMap(({ values }) => values));
  const altText = months.map(({ start, values }) => {
    const figures = series.map((name, index) => `${name.toLowerCase()} ${formatNumber(values[index] ?? 0)}`);
    return `${localTime(start, timeZone, 'LLLL')}: ${figures.join(', ')}.`;
  });

  function bar(value: number, index: number, middle: number): VNode {
    const x = middle + (index - series.length / 2) * (BAR_WIDTH + 2) + 1;
    const height = Math.max(1, Math.round((value / maxValue) * MAX_BAR_HEIGHT));
    return (
      <>
        <rect class={COLOURS[index]} x={x} y={BASELINE - height} width={BAR_WIDTH} height={height} rx="2" />
        {value !== 0 && (
          <text x={x + BAR_WIDTH / 2} y={BASELINE - height - 3} font-size="9">
            {COMPACT.format(value)}
          </text>
        )}
      </>
    );
  }

  return (
    <svg class="chart" viewBox={`0 0 ${WIDTH} 146`} role="img" aria-label={altText.join(' ')}>
      {series.length > 1 &&
        series.map((name, index) => (
          <>
            <rect class={COLOURS[index]} x={80 + index * 76} y="3" width="9" height="9" rx="2" />
            <text x={93 + index * 76} y="11" text-anchor="start">
              {name}
            </text>
          </>
        ))}
      {months.map(({ start, values }, at) => {
        const middle = Math.round(((at + 0.5) * WIDTH) / months.length);
        return (
          <>
            {values.map((value, index) => bar(value, index, middle))}
            <text x={middle} y={BASELINE + 14}>
              {localTime(start, timeZone, 'LLL')}
            </text>
          </>
        );
      })}
    </svg>
  );
}
