import type { Job, Session } from './session.js';

interface RefusedEarns {
  refusedEarns: { id: string; amount: number | null; branch: string | null }[];
}

/** Two members of staff credit a refused earn at the moment that its till sends it again. It must be paid once at most. */
async function creditWhileRetried(session: Session): Promise<void> {
  const refused = session.memory.refusedEarns.shift();
  if (!refused || refused[0].acceptances.length > 0) return;
  const { memberId = '', clientId = '', reference = '', amount, branch } = refused[0];
  const query = new URLSearchParams({ userId: memberId, clientId, reference }).toString();
  const found = await session.askAsStaff<RefusedEarns>(`/admin/refused-earns?${query}`);
  const id = found?.refusedEarns.find((each) => each.amount === amount && each.branch === (branch ?? null))?.id;
  if (!id) return;
  const given = { kind: 'credit', memberId, clientId, reference, amount, branch } as const;
  const credit = (): Promise<unknown> =>
    session.run(session.prepare(given, `/admin/refused-earns/${id}/credit`, session.staff));
  await Promise.all([credit(), credit(), session.caller.send(...refused)]);
}

export const crediting: Job = [[2, creditWhileRetried]];
