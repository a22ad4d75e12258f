import { at } from '../../../protocol/errors.js';
import { enforce, type Limits } from '../../../protocol/limits.js';
import { browserMethods } from '../../../protocol/methods/browser.js';
import { check } from '../../../protocol/values/check.js';
import type { MethodHandler, Session } from '../../session.js';
import type { Browsers } from './browsers.js';

export function browserHandlers(
  browsersOf: (session: Session, surface: string) => Promise<Browsers>,
  limits: Limits,
): Record<keyof typeof browserMethods, MethodHandler> {
  return {
    async setPage(parameter, session) {
      const { surface, ...settings } = check(browserMethods.setPage.parameter, parameter);
      (await browsersOf(session, surface)).setPage(settings);
    },
    async openUrl(parameter, session) {
      const request = check(browserMethods.openUrl.parameter, parameter);
      (await browsersOf(session, request.surface)).openUrl(request);
    },
    async offerDownload(parameter, session) {
      const request = check(browserMethods.offerDownload.parameter, parameter);
      at(['data'], () => enforce(limits, 'fileBytes', request.data.length));
      (await browsersOf(session, request.surface)).offerDownload(request);
    },
    async requestFiles(parameter, session) {
      const request = check(browserMethods.requestFiles.parameter, parameter);
      const maxBytes = Math.min(request.maxBytes ?? Infinity, limits.fileBytes);
      (await browsersOf(session, request.surface)).requestFiles(request, maxBytes);
    },
  };
}
