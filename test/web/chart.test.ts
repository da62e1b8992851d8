import { h } from 'preact';
import { render } from 'preact-render-to-string';
import { Chart } from '../../src/ui/chart.js';

function drawn(...figures) {
  const points = figures.map((figure) => ({ label: 'Day', values: [figure] }));
  const html = render(h(Chart, { summary: 'Sparks', series: ['Issued'], points }));
  return {
    axis: [...html.matchAll(/text-anchor="end">([^<]*)/g)].map(([, label]) => label),
    barEnds: [...html.matchAll(/<rect [^>]* y="([\d.]+)%"[^>]* height="([\d.]+)%"/g)].map(([, y, height]) =>
      Math.round(Number(y) + Number(height)),
    ),
  };
}

describe("a chart's value axis", () => {
  it('starts at 0 when one day is slightly negative, and still has room for that day', () => {
    expect(drawn(9000, -300)).toEqual({ axis: ['0', '5K', '10K'], barEnds: [97, 100] });
  });

  it('marks values below 0 when a day is far below it', () => {
    expect(drawn(9000, -4000).axis).toEqual(['-5K', '0', '5K', '10K']);
  });
});
