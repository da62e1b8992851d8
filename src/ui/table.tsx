import type { ComponentChildren, VNode } from 'preact';
import { formatNumber } from '../platform/format.js';

export type Cell = ComponentChildren;

/** A column whose heading ends in `#` holds figures. On a narrow screen the table scrolls, and the page does not. */
export function Table({ label, head, rows }: { label: string; head: string[]; rows: Cell[][] }): VNode {
  if (rows.length === 0) return <p class="soft">None.</p>;
  const classOf = (column: number): string | undefined => (head[column]?.endsWith('#') ? 'figure' : undefined);
  return (
    <div class="scroll" role="region" aria-label={`Table: ${label}`} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {head.map((heading, column) => (
              <th class={classOf(column)}>{heading.replace(/#$/, '')}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells) => (
            <tr>
              {cells.map((cell, column) => (
                <td class={classOf(column)}>{typeof cell === 'number' ? formatNumber(cell) : cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
