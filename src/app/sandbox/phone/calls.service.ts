import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Ussd } from '../../../modules/ussd/ussd.service.js';
import { MasterKey } from '../../../platform/crypto/master-key.js';
import { Settings } from '../../../platform/settings/settings.js';
import { DEMO_SERVICE_CODE } from '../../../platform/settings/settings.js';

/** A live programme gets its code from its provider. Here any code of this shape opens the menu. */
const SERVICE_CODE = /^\*\d[\d*]*#$/;

/** What the phone's screen shows. With neither text nor call, it waits for a code to dial. */
export interface Screen {
  text?: string;
  /** Set while the menu waits for an answer. It is encrypted, as the answers so far may include a PIN. */
  call?: string;
  /** What has been keyed in, and not yet sent. */
  typed: string;
}

interface Call {
  sessionId: string;

  answers: string[];
  text: string;
}

export const IDLE: Screen = { typed: DEMO_SERVICE_CODE };

/** Plays the mobile network's part in a USSD session. The page carries the session, so that Back shows a screen as it was. */
@Injectable()
export class Calls {
  private readonly key: MasterKey;

  constructor(
    private readonly ussd: Ussd,
    settings: Settings,
  ) {
    this.key = new MasterKey(settings.masterKey);
  }

  /** Dials what was typed, or sends it as the answer to the call's screen. */
  async send(phone: string, { call: sealed, typed }: Screen): Promise<Screen> {
    const [call, sent] = [this.open(phone, sealed), typed.replace(/\s/g, '')];
    if (call && sent === '') return { text: call.text, call: sealed, typed: '' };
    if (call) return this.step(phone, { ...call, answers: [...call.answers, typed.trim()] });
    if (!SERVICE_CODE.test(sent)) return { text: `That is no menu's code. Dial ${DEMO_SERVICE_CODE}`, ...IDLE };
    return this.step(phone, { sessionId: randomUUID(), answers: [] });
  }

  /** A key of the keypad, or `clear`. */
  press(phone: string, { call: sealed, typed }: Screen, key: string): Screen {
    const call = this.open(phone, sealed);
    const kept = !call && SERVICE_CODE.test(typed) ? '' : typed;
    return { text: call?.text, call: call && sealed, typed: key === 'clear' ? typed.slice(0, -1) : kept + key };
  }

  private async step(phone: string, call: Omit<Call, 'text'>): Promise<Screen> {
    const { sessionId, answers } = call;
    const { text, isEnd } = await this.ussd.step({ sessionId, phone, text: answers.join('*') });
    return isEnd
      ? { text, ...IDLE }
      : { text, call: this.key.encrypt(JSON.stringify({ ...call, text }), phone), typed: '' };
  }

  private open(phone: string, sealed: string | undefined): Call | undefined {
    try {
      return sealed === undefined ? undefined : (JSON.parse(this.key.decrypt(sealed, phone)) as Call);
    } catch {
      // It is another number's, or has been altered: the call has dropped.
      return undefined;
    }
  }
}
