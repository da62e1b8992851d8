import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { MINUTE_MS, SECOND_MS } from '../../../../platform/clock.js';
import { UploadFields } from '../../../../platform/http/multipart.js';
import { networkOf } from '../../../../platform/http/network.js';
import { RateLimiter, type RateLimit } from '../../../../platform/rate-limiter.service.js';
import { FORM_KEY_FIELD, isFormToken, isFromBrowser, withParameter } from '../../../../ui/form-key.js';
import { Replay, type PageResponse, type RunningForm } from '../../../../ui/page-response.js';
import { RepeatedFormError } from '../../../../ui/page.filter.js';
import { Cookies } from '../cookies.service.js';
import { RETRY_WINDOW_MS, Sessions } from '../sessions.service.js';
import { BrowserSeal, type StoredResponse } from './browser-seal.js';
import {
  RECORD_LIFETIME_MS,
  SentFormStore,
  type SentFormId,
  type SentFormRecord,
  type SentFormState,
} from './sent-form-store.service.js';

/** A page of an earlier release has no key, so only time tells its double click from a second use. */
const KEYLESS_LIFETIME_MS = MINUTE_MS;

const POLL_MS = 100;
/** Ends before the cluster's balancer gives up at 20 seconds, or its bare error would take the place of the page. */
const MAX_WAIT_MS = 15 * SECOND_MS;
/** A form that has run for this long has lost its process, and is not waited for. */
const ABANDONED_AFTER_MS = MINUTE_MS;

/** Bounds what can be stored without a session. Past it, such forms still work, and are not recorded. */
const RECORDS_PER_SENDER: RateLimit = { name: 'sentForms', count: 600, per: 'minute' };

interface Posting extends SentFormId {
  request: FastifyRequest;
  fields: URLSearchParams;
  seal: BrowserSeal;
}

/** Makes every form act once: the first request runs, and its response is replayed to any copy of it. */
@Injectable()
export class SentForms {
  constructor(
    private readonly store: SentFormStore,
    private readonly cookies: Cookies,
    private readonly sessions: Sessions,
    private readonly limiter: RateLimiter,
  ) {}

  /** Returns if the form may run. For a copy, throws the first one's response, or why that cannot be shown. */
  async admit(request: FastifyRequest, fields: URLSearchParams, browser: string): Promise<void> {
    const key = fields.get(FORM_KEY_FIELD);
    if (isFormToken(key)) request.formKey = key;
    else if (!isFromBrowser(request)) return;
    if (!(await this.mayRecord(request))) return;
    const posting = postingOf(request, fields, browser);
    if (hasPassword(fields)) await this.store.forgetOthers(posting);
    const claim = (): Promise<boolean> =>
      this.store.claim(posting, request.formKey ? RECORD_LIFETIME_MS : KEYLESS_LIFETIME_MS);
    if (!(await claim())) {
      const first = await this.untilFinished(posting);
      // A double click cuts the first upload short, and that refusal is no answer to the second.
      const isRunAgain = !first || (first.state === 'refused' && fields instanceof UploadFields);
      if (!isRunAgain || !(await claim())) throw await this.answerToCopy(posting, first);
    }
    const form: RunningForm = { finish: (response) => this.finish(posting, response, stateOf(form, response)) };
    request.runningForm = form;
  }

  /** For a request that may not run, such as one whose first copy has ended the session. */
  async findReplay(request: FastifyRequest, fields: URLSearchParams, browser: string): Promise<Error | undefined> {
    if (hasPassword(fields)) return undefined;
    const posting = postingOf(request, fields, browser);
    const first = await this.untilFinished(posting);
    const answer = first?.state === 'done' ? await this.answerToCopy(posting, first) : undefined;
    return answer instanceof Replay ? answer : undefined;
  }

  /** The page that a form of this browser was answered with, while it is kept. */
  async findPage(request: FastifyRequest, id: string): Promise<Replay | undefined> {
    const browser = this.cookies.read(request, 'browser');
    if (browser === undefined) return undefined;
    const seal = new BrowserSeal(browser);
    const encrypted = (await this.store.find(id, seal.browserHash))?.encryptedResponse;
    const response = encrypted ? seal.decrypt(encrypted, id) : undefined;
    if (!response?.body || pathOf(response.url) !== pathOf(request.url)) return undefined;
    const page = { ...response, cookies: [] };
    return (await this.mayShow(request, page)) ? new Replay(page) : undefined;
  }

  private async mayRecord(request: FastifyRequest): Promise<boolean> {
    const sender = (await this.sessions.of(request))?.id ?? networkOf(request);
    return this.limiter.take(RECORDS_PER_SENDER, sender).then(
      () => true,
      () => false,
    );
  }

  private async untilFinished({ id, browserHash }: Posting): Promise<SentFormRecord | undefined> {
    for (const startedMs = performance.now(); ;) {
      const record = await this.store.find(id, browserHash);
      const waitedMs = performance.now() - startedMs;
      if (record?.state !== 'running' || record.ageMs > ABANDONED_AFTER_MS || waitedMs >= MAX_WAIT_MS) return record;
      await sleep(POLL_MS);
    }
  }

  private async answerToCopy(posting: Posting, first: SentFormRecord | undefined): Promise<Error> {
    const { request, fields, seal, id } = posting;
    if (!first || first.state === 'running' || first.state === 'failed') return new RepeatedFormError('uncertain');
    if (!first.encryptedResponse) return new RepeatedFormError('done');
    const stored = seal.decrypt(first.encryptedResponse, id);
    if (fields instanceof UploadFields && stored.fileDigest !== (await fields.fileDigest()))
      return new RepeatedFormError('otherFile');
    // A browser that never got the first response needs its cookies. Later, an old form must not sign anybody in.
    const isSignIn = Boolean(this.cookies.writtenBy(stored.cookies, 'session'));
    const response = isSignIn && first.ageMs >= RETRY_WINDOW_MS ? { ...stored, cookies: [] } : stored;
    if (await this.mayShow(request, response)) return new Replay(response, addressOf(posting));
    // A redirect shows nothing, and the page that it leads to asks for a session itself.
    return response.body ? new RepeatedFormError('done') : new Replay({ ...response, cookies: [] });
  }

  private async mayShow(request: FastifyRequest, response: StoredResponse): Promise<boolean> {
    const { sessionToken } = response;
    if (sessionToken === undefined) return true;
    return (
      sessionToken === this.tokenAfter(request, response) && (await this.sessions.find(sessionToken)) !== undefined
    );
  }

  private tokenAfter(request: FastifyRequest, { cookies }: PageResponse): string | undefined {
    return this.cookies.writtenBy(cookies, 'session') ?? this.cookies.read(request, 'session');
  }

  private async finish(posting: Posting, response: PageResponse, state: SentFormState): Promise<string | undefined> {
    const { request, fields, seal, id, browserHash } = posting;
    try {
      // On a shared phone, Back must not show the pages of whoever used it before.
      if (this.cookies.writtenBy(response.cookies, 'session') !== undefined)
        await this.store.dropResponsesOf(browserHash);
      const token = this.tokenAfter(request, response);
      const session = token ? await this.sessions.find(token) : undefined;
      const hasUsedFile = fields instanceof UploadFields && response.status < 400;
      const fileDigest = hasUsedFile ? await fields.fileDigest() : undefined;
      const stored = { ...response, url: request.url, sessionToken: session && token, fileDigest };
      const encryptedResponse = seal.encrypt(stored, id);
      await this.store.finish(posting, { state, memberId: session?.memberId, encryptedResponse });
      return encryptedResponse && addressOf(posting);
    } catch (err) {
      request.log.warn({ err }, "A form's response could not be stored.");
      return undefined;
    }
  }
}

/**
 * Being known as a copy shows that a password is the one that was sent before, with no limit on tries. So the next
 * person at a shared phone gets only one such try.
 */
const hasPassword = (fields: URLSearchParams): boolean => Boolean(fields.get('password') || fields.get('pin'));

function stateOf({ hasFailed, asksMore }: RunningForm, { status }: PageResponse): SentFormState {
  if (hasFailed) return 'failed';
  if (status >= 400) return 'refused';
  return asksMore ? 'asked' : 'done';
}

function postingOf(request: FastifyRequest, fields: URLSearchParams, browser: string): Posting {
  const seal = new BrowserSeal(browser);
  return { request, fields, seal, ...seal.identify(request.url, fields) };
}

const addressOf = ({ request, id }: Posting): string => withParameter(request.url, 'sent', id);

const pathOf = (url: string): string => url.replace(/\?.*/, '');
