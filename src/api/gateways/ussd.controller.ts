import { Controller, HttpCode, Post, Res, UseFilters } from '@nestjs/common';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { MAX_TEXT_LENGTH, UssdRequest } from '../../modules/ussd/ussd.input.js';
import { Ussd } from '../../modules/ussd/ussd.service.js';
import { Access, gateway } from '../../platform/http/access.js';
import { ApiTextResponse } from '../../platform/http/api-doc.js';
import { GatewayForm } from './gateway-form.js';
import { sendScreen, UssdFilter } from './ussd.filter.js';

const field = (description: string, maxLength: number): object => ({ type: 'string', maxLength, description });

const FORM = {
  type: 'object',
  required: ['sessionId', 'phoneNumber'],
  properties: {
    sessionId: field("The gateway's name for the session.", 255),
    phoneNumber: field('The number that dialled.', 32),
    serviceCode: field('The code that was dialled. Every code gets the same menu.', 100),
    text: field('Every input so far, joined by `*`. It is empty when a session starts.', MAX_TEXT_LENGTH),
  },
};

@Controller('gateways/ussd')
@UseFilters(UssdFilter)
export class UssdController {
  constructor(private readonly ussd: Ussd) {}

  /**
   * Answer a step of a USSD session.
   *
   * It takes a form as Africa's Talking sends it. The answer starts with `CON ` if the session goes on, or else
   * with `END `, and has at most 160 GSM characters after that. Once the key is right, a refusal or a failure is such a
   * screen too. A repeated request acts once, and gets the same screen.
   */
  @Post()
  @HttpCode(200)
  @Access(gateway())
  @ApiConsumes('application/x-www-form-urlencoded')
  @ApiBody({ schema: FORM })
  @ApiTextResponse('text/plain')
  async step(@GatewayForm() form: UssdRequest, @Res() reply: FastifyReply): Promise<void> {
    const { sessionId, phoneNumber: phone, text = '' } = form;
    sendScreen(reply, await this.ussd.step({ sessionId, phone, text }));
  }
}
