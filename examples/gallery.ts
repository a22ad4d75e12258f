// One of each kind of control: npm run build && node dist/examples/gallery.js
import { pathToFileURL } from 'node:url';
import { Adw, Gio, Gtk, connect, startServer, type Control } from '../index.js';

const column = (title: string, ...children: Control[]): Control =>
  Gtk.Box(
    { orientation: 'vertical', spacing: 10, hexpand: true },
    Gtk.Label({ label: title, xalign: 0, cssClasses: ['heading'] }),
    children,
  );
const row = (...children: Control[]): Control => Gtk.Box({ spacing: 10 }, children);
const range = (value: number): Control => Gtk.Adjustment({ upper: 100, stepIncrement: 1, value });
const sizes = (): Control => Gtk.StringList({ strings: ['Small', 'Medium', 'Large'] });

const buttons = column(
  'Buttons and ranges',
  row(
    Gtk.Button({ label: 'Save', cssClasses: ['suggested-action'] }),
    Gtk.Button({ label: 'Delete', cssClasses: ['destructive-action'] }),
    Gtk.ToggleButton({ iconName: 'format-text-bold-symbolic', tooltipText: 'Bold', active: true }),
  ),
  row(Gtk.CheckButton({ label: 'Check', active: true }), Gtk.Switch({ active: true, valign: 'center' }), Gtk.Spinner()),
  row(
    Gtk.CheckButton({ id: 'first', label: 'One', active: true }),
    Gtk.CheckButton({ label: 'Another', group: 'first' }),
  ),
  Gtk.Scale({ adjustment: range(40) }),
  Gtk.ProgressBar({ fraction: 0.65 }),
  Gtk.LevelBar({ value: 0.5 }),
  Gtk.Calendar({ year: 2030, month: 4, day: 14 }),
);

const entries = column(
  'Text and choices',
  Gtk.Entry({ placeholderText: 'Your name' }),
  Gtk.SearchEntry({ text: 'invoices' }),
  Gtk.PasswordEntry({ text: 'correct horse', showPeekIcon: true }),
  row(Gtk.SpinButton({ adjustment: range(12), hexpand: true }), Gtk.DropDown({ model: sizes(), selected: 1 })),
  Gtk.Notebook(
    { vexpand: true },
    Gtk.TextView({
      layoutChild: { tabLabel: 'Notes' },
      buffer: Gtk.TextBuffer({ text: 'A text view wraps its lines, and has selection, undo and input methods.' }),
      ...{ wrapMode: 'word', leftMargin: 8, rightMargin: 8, topMargin: 8 },
    }),
    Gtk.Label({ label: 'Another page', layoutChild: { tabLabel: 'History' } }),
  ),
  Gtk.Expander(
    { label: 'Details', expanded: true },
    Gtk.Label({ label: 'A label with a <a href="help">link</a>', useMarkup: true }),
  ),
);

const jobs = ['Backup', 'Invoices', 'Thumbnails', 'Reports', 'Search index'].map((name, index) => ({
  name,
  done: 1 / (1 + index),
}));

const lists = column(
  'Rows and lists',
  Adw.PreferencesGroup(
    {},
    Adw.ActionRow(
      { title: 'Notifications', subtitle: 'When a job fails' },
      Gtk.Switch({ active: true, valign: 'center' }),
    ),
    Adw.ComboRow({ title: 'Size', model: sizes() }),
    Adw.EntryRow({ title: 'Address', text: 'ops@example.com' }),
  ),
  Gtk.ScrolledWindow(
    { vexpand: true, hasFrame: true, widthRequest: 280 },
    Gtk.ColumnView({
      model: { type: 'RemoteList', rows: jobs, selection: [[1, 1]] },
      columns: [
        { title: 'Job', cell: Gtk.Label({ label: { field: 'name' }, xalign: 0 }) },
        { title: 'Done', expand: true, cell: Gtk.ProgressBar({ fraction: { field: 'done' }, valign: 'center' }) },
      ],
    }),
  ),
);

const menuModel = Gio.Menu({ items: [{ label: 'Compact', action: 'compact', checked: false, accel: '<Control>k' }] });

export const gallery = Gtk.Box(
  { orientation: 'vertical', cssClasses: ['background'] },
  Adw.HeaderBar(
    { titleWidget: Adw.WindowTitle({ title: 'Controls', subtitle: 'GTK and libadwaita' }) },
    Gtk.MenuButton({ slot: 'end', iconName: 'open-menu-symbolic', tooltipText: 'Menu', menuModel }),
  ),
  Gtk.Box({ spacing: 24, margin: 18, vexpand: true }, buttons, entries, lists),
);

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const client = await connect(await startServer());
  const surface = await client.createSurface({ width: 900, height: 560, fitViewer: true, root: gallery });
  console.log(`Open ${await surface.share()}`);
}
