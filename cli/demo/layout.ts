import { Adw, Gtk, type Control } from '../../client/index.js';

const GAP = 12;
const SIDEBAR_WIDTH = 340;
const CHART_HEIGHT = 170;

export interface Parts {
  menu: Control;
  table(width: number): Control;
  form: Control;
  /** The ids of their nodes. */
  charts: string[];
  onPage(name: string): void;
}

/** A large page shows everything at once. A small one has a page of a stack for each part. */
export class Layout {
  readonly isCompact: boolean;
  readonly #mainWidth: number;

  constructor({ width, height }: { width: number; height: number }) {
    this.isCompact = width < 900 || height < 480;
    this.#mainWidth = width - 2 * GAP - (this.isCompact ? 0 : SIDEBAR_WIDTH + GAP);
  }

  get chartSize(): { width: number; height: number } {
    return { width: this.isCompact ? this.#mainWidth : SIDEBAR_WIDTH, height: CHART_HEIGHT };
  }

  /** A control with an id keeps its text, its selection and its place in a list when it moves to the other arrangement. */
  arrange(parts: Parts, page: string): Control {
    const table = parts.table(this.#mainWidth);
    const form = Adw.Bin({ cssClasses: ['card'], valign: 'start' }, parts.form);
    const charts = Gtk.Box(
      { orientation: 'vertical', spacing: GAP, valign: 'start' },
      parts.charts.map((node) => Adw.Bin({ cssClasses: ['card'] }, { node, heightRequest: CHART_HEIGHT })),
    );
    const title = this.isCompact
      ? Adw.ViewSwitcher({ stack: 'pages', policy: this.#mainWidth < 500 ? 'narrow' : 'wide' })
      : Adw.WindowTitle({ title: 'Orders', subtitle: 'GTK draws this on the server, for you alone' });
    const header = Adw.HeaderBar({ titleWidget: title }, { ...parts.menu, slot: 'end' });
    const padded = (child: Control): Control => Adw.Bin({ margin: GAP }, child);
    const scrolled = (child: Control): Control => Gtk.ScrolledWindow({ hscrollbarPolicy: 'never' }, padded(child));
    const stackPage = (name: string, iconName: string, child: Control): Control =>
      Adw.Bin({ layoutChild: { name, title: name, iconName } }, child);

    const body = this.isCompact
      ? Adw.ViewStack(
          { id: 'pages', vexpand: true, visibleChildName: page, onNotifyVisibleChildName: parts.onPage },
          stackPage('Orders', 'view-list-symbolic', padded(table)),
          stackPage('New', 'list-add-symbolic', scrolled(Adw.Clamp({ maximumSize: 480 }, form))),
          stackPage('Server', 'network-server-symbolic', scrolled(charts)),
        )
      : Gtk.Box(
          { vexpand: true },
          Adw.Bin({ margin: [GAP, 0], marginStart: GAP }, table),
          scrolled(Gtk.Box({ orientation: 'vertical', spacing: GAP, widthRequest: SIDEBAR_WIDTH }, form, charts)),
        );
    return Gtk.Box({ orientation: 'vertical' }, header, body);
  }
}
