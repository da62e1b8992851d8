import { nice, ticks } from 'd3-array';
import type { VNode } from 'preact';
import { formatNumber } from '../platform/format.js';

const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });
const VALUE_TICKS = 3;
const MAX_LABELS = 6;
const MAX_BARS = 14;
/** The share of a point's width that its bars fill. */
const BAR_SHARE = 0.6;
/** A value below zero is slight if it is within this share of the highest. */
const SLIGHT_DIP_SHARE = 0.2;

export interface ChartProps {
  /** What the chart shows, for a reader who cannot see it. */
  summary: string;
  /** The names of one or two series. */
  series: string[];
  points: { label: string; values: number[] }[];
}

/** Positions are percentages of the plot, so that it stretches to any width while its text does not. */
interface Scales {
  x: (point: number) => number;
  y: (value: number) => number;
  /** The width of one point. */
  step: number;
}

const round = (number: number): number => Math.round(number * 100) / 100;
const percent = (number: number): string => `${round(number)}%`;

/** The value axis ends at round numbers, except that a slight dip below zero gets only the room that it needs. */
function axisFor(values: number[]): { least: number; most: number; marked: number[] } {
  const [lowest, highest] = [Math.min(0, ...values), Math.max(VALUE_TICKS, ...values)];
  const [first, most] = nice(-lowest < highest * SLIGHT_DIP_SHARE ? 0 : lowest, highest, VALUE_TICKS);
  return { least: Math.min(first, lowest), most, marked: ticks(first, most, VALUE_TICKS) };
}

export function Legend({ series }: Pick<ChartProps, 'series'>): VNode {
  return (
    <p class="legend">
      {series.map((name, index) => (
        <span>
          <i class={`series-${index}`} />
          {name}
        </span>
      ))}
    </p>
  );
}

/** Bars for a few points, and lines for many. Pointing at one shows its figures. */
export function Chart({ summary, series, points }: ChartProps): VNode {
  const { least, most, marked } = axisFor(points.flatMap(({ values }) => values));
  const step = 100 / points.length;
  const scales: Scales = { step, x: (at) => (at + 0.5) * step, y: (value) => (100 * (most - value)) / (most - least) };
  const labelEvery = Math.ceil(points.length / MAX_LABELS);
  const Marks = points.length > MAX_BARS ? Line : Bars;
  return (
    <div class="chart">
      <svg role="img" aria-label={summary}>
        {marked.map((tick) => (
          <>
            <line x2="100%" y1={percent(scales.y(tick))} y2={percent(scales.y(tick))} />
            <text x="-8" y={percent(scales.y(tick))} dy="4" text-anchor="end">
              {COMPACT.format(tick)}
            </text>
          </>
        ))}
        {series.map((_, index) => (
          <g class={`series-${index}`}>
            <Marks
              {...scales}
              index={index}
              of={series.length}
              values={points.map((each) => each.values[index] ?? 0)}
            />
          </g>
        ))}
        {points.map(({ label, values }, at) => (
          <>
            {at % labelEvery === 0 && (
              <text
                class={labelEvery > 1 && at % (2 * labelEvery) > 0 ? 'minor' : undefined}
                x={percent(scales.x(at))}
                y="100%"
                dy="18"
                text-anchor="middle"
              >
                {label}
              </text>
            )}
            <rect class="spot" x={percent(at * step)} width={percent(step)} height="100%">
              <title>
                {[label, ...series.map((name, index) => `${name}: ${formatNumber(values[index] ?? 0)}`)].join('\n')}
              </title>
            </rect>
          </>
        ))}
      </svg>
    </div>
  );
}

interface MarksProps extends Scales {
  values: number[];
  index: number;
  /** How many series there are. */
  of: number;
}

function Bars({ x, y, step, values, index, of }: MarksProps): VNode {
  const width = (step * BAR_SHARE) / of;
  return (
    <>
      {values.map((value, at) => (
        <rect
          x={percent(x(at) + (index - of / 2) * width)}
          y={percent(y(Math.max(value, 0)))}
          width={percent(width * 0.9)}
          height={percent(Math.abs(y(value) - y(0)))}
          rx="2"
        />
      ))}
    </>
  );
}

function Line({ x, y, values, index }: MarksProps): VNode {
  const point = (value: number, at: number): string => `${round(x(at))},${round(y(value))}`;
  const line = values.map(point).join(' ');
  return (
    <svg viewBox="0 0 100 100" preserveAspectRatio="none">
      {index === 0 && <polygon points={`${point(0, 0)} ${line} ${point(0, values.length - 1)}`} />}
      <polyline points={line} />
    </svg>
  );
}
