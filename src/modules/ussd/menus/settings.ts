import { msg } from '../../../platform/i18n/message.js';
import type { WantedNotices } from '../../notices/notice-choices.service.js';
import type { Item, Place, View } from '../engine/screen.js';
import { home, memberOf, screen } from './dialogue.js';
import { languageMenu } from './lists.js';
import { lock, unlock } from './lock.js';
import { changePin } from './pin.js';
import { isLocked } from './spending.js';

type Switch = keyof WantedNotices | 'texts';

const languageSet = screen<string>('languageSet', {
  acts: true,
  async show(dialogue, tag) {
    const member = memberOf(dialogue);
    await dialogue.use.inTurn(dialogue.phone, () => dialogue.use.languages.set(member.id, tag));
    dialogue.member = { ...member, language: tag };
    return home();
  },
});

const language = screen('language', {
  show: ({ switches }) => languageMenu(switches, (tag) => languageSet.at(tag)),
});

const noticeSet = screen<{ kind: Switch; isOn: boolean }>('noticeSet', {
  acts: true,
  async show(dialogue, { kind, isOn }): Promise<Place> {
    const [{ id }, choices] = [memberOf(dialogue), dialogue.use.notices];
    await dialogue.use.inTurn(dialogue.phone, async () => {
      if (kind !== 'texts') await choices.set(id, { [kind]: isOn });
      else await (isOn ? choices.startTexts(id) : choices.stopTexts(id));
    });
    return notices.at();
  },
});

const notices = screen('notices', {
  async show(dialogue): Promise<View> {
    const [{ id, email }, { switches, use }] = [memberOf(dialogue), dialogue];
    const { spends, transfers, links, areTextsStopped } = await use.notices.of(id);
    const toggle = (kind: Switch, isOn: boolean): Item => ({
      label: msg(`ussdNotice.${kind}`, { state: msg(isOn ? 'ussd.on' : 'ussd.off') }),
      to: noticeSet.at({ kind, isOn: !isOn }),
    });
    const canBeTold = switches.textNotices || email !== null;
    return {
      lines: [msg('ussd.chooseNotice')],
      choices: {
        1: canBeTold && toggle('spends', spends),
        2: canBeTold && switches.transfers && toggle('transfers', transfers),
        3: canBeTold && toggle('links', links),
        4: toggle('texts', !areTextsStopped),
      },
    };
  },
});

export const settings = screen('settings', {
  show: async (dialogue) => ({
    lines: [msg('ussd.settings')],
    choices: {
      1: { label: msg('ussd.pin'), to: changePin.at() },
      2: dialogue.switches.languages.length > 1 && { label: msg('ussd.language'), to: language.at() },
      3: { label: msg('ussd.notices'), to: notices.at() },
      4: (await isLocked(dialogue))
        ? { label: msg('ussd.unlock'), to: unlock.at() }
        : { label: msg('ussd.lock'), to: lock.at() },
    },
  }),
});

export const SETTINGS_SCREENS = [settings, language, languageSet, notices, noticeSet];
