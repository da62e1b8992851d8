import { writeFileSync } from 'node:fs';
import { whole } from './report.js';

export interface Pair {
  name: string;
  ours: number;
  baseline: number;
}

const [WIDTH, BARS_FROM, BARS_WIDTH, TOP, PAIR_HEIGHT, BAR_HEIGHT] = [720, 200, 430, 60, 62, 22];
const SERIES = [
  { field: 'ours', colour: '#1d5fb8', label: 'BrightSpark, over HTTP' },
  { field: 'baseline', colour: '#9aa3ad', label: 'One bare SQL function for each earn' },
] as const;

/** Earns a second, beside the baseline's, as an SVG file. */
export function writeChart(path: string, pairs: Pair[]): void {
  const most = Math.max(...pairs.flatMap(({ ours, baseline }) => [ours, baseline]));
  const height = TOP + pairs.length * PAIR_HEIGHT;
  const legend = SERIES.flatMap(({ colour, label }, index) => [
    `<rect x="${BARS_FROM + index * 210}" y="20" width="14" height="14" fill="${colour}"/>`,
    `<text x="${BARS_FROM + 20 + index * 210}" y="32">${label}</text>`,
  ]);
  const bars = pairs.flatMap((pair, row) => [
    `<text x="16" y="${TOP + row * PAIR_HEIGHT + BAR_HEIGHT + 5}">${pair.name}</text>`,
    ...SERIES.flatMap(({ field, colour }, index) => {
      const [y, width] = [
        TOP + row * PAIR_HEIGHT + index * (BAR_HEIGHT + 2),
        Math.round((BARS_WIDTH * pair[field]) / most),
      ];
      return [
        `<rect x="${BARS_FROM}" y="${y}" width="${width}" height="${BAR_HEIGHT}" fill="${colour}"/>`,
        `<text x="${BARS_FROM + width + 6}" y="${y + 16}">${whole(pair[field])}</text>`,
      ];
    }),
  ]);
  const lines = [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="14">`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    '<text x="16" y="32" font-weight="bold">Earns a second</text>',
    ...legend,
    ...bars,
    '</svg>\n',
  ];
  writeFileSync(path, lines.join('\n'));
}
