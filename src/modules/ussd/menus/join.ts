import { msg } from '../../../platform/i18n/message.js';
import { languageFor } from '../../programme/switches.service.js';
import { canShowWhole } from '../engine/layout.js';
import type { Place } from '../engine/screen.js';
import { home, screen } from './dialogue.js';
import { languageMenu } from './lists.js';

interface Joining {
  /** Undefined if there was no choice. */
  language: string | undefined;
}

const joined = screen<Joining & { accepted: string | undefined }>('joined', {
  acts: true,
  async show(dialogue, { language, accepted }): Promise<Place> {
    const { use, phone } = dialogue;
    if ((await use.terms.present())?.fingerprint !== accepted) return joinTerms.at({ language });
    dialogue.member = await use.inTurn(phone, () => use.phoneMembers.join(phone, { language }));
    return home('joined');
  },
});

const joinTerms = screen<Joining>('joinTerms', {
  acts: true,
  async show({ use, switches, programme }, { language }) {
    const terms = await use.terms.present();
    const join = joined.at({ language, accepted: terms?.fingerprint });
    if (!terms) return join;
    // The help page links to the terms.
    const url = canShowWhole(terms.url) ? terms.url : programme.helpUrl;
    return {
      language: languageFor(switches, language),
      lines: [msg('ussd.terms', { url })],
      choices: { 1: { label: msg('ussd.accept'), to: join } },
    };
  },
});

const joinLanguage = screen('joinLanguage', {
  show: ({ switches }) => languageMenu(switches, (tag) => joinTerms.at({ language: tag })),
});

export const welcome = screen('welcome', {
  show: ({ programme, switches }) => ({
    lines: [(fit) => msg('ussd.welcome', { programme: fit(programme.name) })],
    choices: {
      1: {
        label: msg('ussd.join'),
        to: switches.languages.length > 1 ? joinLanguage.at() : joinTerms.at({ language: undefined }),
      },
    },
    isHome: true,
  }),
});

export const JOIN_SCREENS = [welcome, joinLanguage, joinTerms, joined];
