import { SnapwireError, quote } from '../../../protocol/errors.js';
import type { ControlAction } from '../../../protocol/internal/mirror.js';
import { claimOf } from '../../../protocol/internal/viewer-link.js';
import type { ParsedPageSettings } from '../../../protocol/methods/browser.js';
import type { ParsedParameter } from '../../../protocol/methods/index.js';
import type { Action } from '../../../protocol/values/input.js';
import type { Session } from '../../session.js';
import type { Viewer } from '../viewer.js';
import type { TransferBudget } from './budget.js';
import { Downloads } from './downloads.js';
import { Upload } from './upload.js';

const PRESSES = ['pointer-down', 'touch-begin', 'key-down', 'control'];

interface Browser {
  readonly source: number;
  readonly viewer: Viewer;
  readonly downloads: Downloads;
  upload?: Upload;
}

/** What a surface's owner asks of the browsers that show it. */
export class Browsers {
  /** By source. The last is the one that last came or pressed anything. */
  readonly #all = new Map<number, Browser>();
  #settings?: ParsedPageSettings;
  #lastRequest = 0;

  constructor(
    private readonly session: Pick<Session, 'notify'>,
    private readonly surface: string,
    private readonly budget: TransferBudget,
  ) {}

  add(viewer: Viewer, source: number): void {
    const browser: Browser = { source, viewer, downloads: new Downloads(viewer, this.budget) };
    this.#all.set(source, browser);
    viewer.onFile = (message) =>
      message.type === 'downloadPieceTaken' ? browser.downloads.pieceTaken() : browser.upload?.receive(message);
    if (this.#settings) viewer.tell({ type: 'page', settings: this.#settings });
  }

  remove(viewer: Viewer): void {
    const browser = [...this.#all.values()].find((each) => each.viewer === viewer);
    if (!browser) return;
    this.#all.delete(browser.source);
    browser.downloads.end();
    browser.upload?.end();
  }

  /** Hears of an action before the surface does, since the owner may answer it at once. */
  noteAction(action: Action | ControlAction, source: number): void {
    const browser = this.#all.get(source);
    if (browser && PRESSES.includes(action.type) && this.#all.delete(source)) this.#all.set(source, browser);
    if (action.type !== 'key-down') return;
    const shortcut = claimOf(this.#settings?.shortcuts, action);
    if (shortcut) this.session.notify('shortcut', { surface: this.surface, source, ...shortcut });
  }

  setPage(change: ParsedPageSettings): void {
    const given = Object.entries(change).filter(([, value]) => value !== undefined);
    const settings = (this.#settings = { ...this.#settings, ...Object.fromEntries(given) });
    for (const { viewer } of this.#all.values()) viewer.tell({ type: 'page', settings });
  }

  openUrl({ source, url }: ParsedParameter<'openUrl'>): void {
    this.#find(source).viewer.tell({ type: 'openUrl', url });
  }

  offerDownload({ source, name, data }: ParsedParameter<'offerDownload'>): void {
    this.#find(source).downloads.add(name, data);
  }

  requestFiles({ source, id, accept, multiple }: ParsedParameter<'requestFiles'>, maxBytes: number): void {
    const browser = this.#find(source);
    if (browser.viewer.isBacklogged) {
      throw new SnapwireError('too-many-requests', 'This viewer is not reading what it is sent. Ask again later.');
    }
    browser.upload?.end();
    const asked = { type: 'requestFiles', request: ++this.#lastRequest, accept, multiple, maxBytes } as const;
    browser.upload = new Upload(asked, browser.viewer, this.budget, (files) =>
      this.session.notify('filesChosen', { surface: this.surface, request: id, source: browser.source, files }),
    );
  }

  #find(source: number | undefined): Browser {
    const found = [...this.#all.values()].findLast(
      (each) => !each.viewer.link.viewOnly && (source ?? each.source) === each.source,
    );
    if (found) return found;
    const [who, path] = source === undefined ? ['no viewer', 'surface'] : [`no viewer ${source}`, 'source'];
    throw new SnapwireError('not-found', `${quote(this.surface)} has ${who} who can act. They may have left.`, path);
  }
}
