import type { AlertSubject } from '../../../modules/alerts/alerts.service.js';
import { urlWith } from '../../../ui/url.js';
import { consolePath } from '../layout.js';

export const ALERT_RULES_PATH = consolePath('alerts', 'rules');

export const alertsUrl = (about: AlertSubject = {}): string => urlWith(consolePath('alerts'), about);
