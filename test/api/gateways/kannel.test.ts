import { readFileSync } from 'node:fs';
import { reservePort } from '../../../src/platform/http/ports.js';
import { newPhone } from '../../support/client.js';
import { until } from '../../support/database.js';
import { WITH_GATEWAY } from '../../support/incoming-texts.js';
import { describeWithKannel, startKannel } from '../../support/message-servers.js';
import { useService } from '../../support/service.js';

describeWithKannel("through Kannel, with the manual's configuration", () => {
  let kannel, url;
  const service = useService(async () => {
    const PORT = await reservePort();
    url = `http://127.0.0.1:${PORT}`;
    const [, group] = /```ini\n([^`]*)```/.exec(readFileSync('docs/servers/gateways.md', 'utf8'));
    kannel = await startKannel(
      group.replace('https://sparks.example', url).replace('KEY', WITH_GATEWAY.SPARKS_GATEWAY_KEY),
    );
    return { mode: 'live', port: PORT, env: { ...WITH_GATEWAY, KANNEL_URL: kannel.url } };
  });
  afterAll(() => kannel.stop());

  it('joins, gives a balance and locks in UCS-2, with one reply each and no error', async () => {
    const phone = newPhone();
    const replies = () => kannel.sentLines().filter((line) => line.includes(phone.slice(1)));
    const texts = [`${phone} 40404 text join`, `${phone.slice(1)} 40404 text Bal & thanks`];
    for (const [index, text] of [...texts, `${phone} 40404 ucs2 %00L%00o%00c%00k%00%20%D8%3D%DE%31`].entries()) {
      kannel.receive(text);
      await until(() => replies().length > index);
    }
    expect(replies()).toEqual(
      ['Welcome to BrightSpark', 'You have 0 Sparks', 'Spending is locked'].map((words) =>
        expect.stringContaining(words),
      ),
    );
    expect(kannel.errors()).toEqual([]);
    const [{ ids }] = await service.database.query('SELECT count(id_digest)::int AS ids FROM incoming_texts');
    expect(ids).toBe(3);
  });
});
