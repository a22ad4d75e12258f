import { Gtk, RemoteList, type Control } from '../../client/index.js';

export const FORM: Control = Gtk.Box(
  { orientation: 'vertical', spacing: 12, marginTop: 24, marginStart: 24, marginEnd: 24 },
  Gtk.Label({ label: 'New job', cssClasses: ['title-2'] }),
  Gtk.Entry({ placeholderText: 'Name' }),
  Gtk.PasswordEntry({ placeholderText: 'Key' }),
  Gtk.DropDown({ model: Gtk.StringList({ strings: ['Low', 'Normal', 'High'] }) }),
  Gtk.CheckButton({ label: 'Tell me when it ends' }),
  Gtk.Button({ label: 'Submit', cssClasses: ['suggested-action'] }),
);

const FIELDS = ['job', 'owner', 'state', 'queue', 'seconds'];

const rowAt = (index: number): object => ({
  job: `job-${index}`,
  owner: ['Ada', 'Grace', 'Edsger'][index % 3],
  state: ['waiting', 'running', 'done', 'failed'][index % 4],
  queue: `queue ${index % 7}`,
  seconds: String((index * 7919) % 1000),
});

export function tableOf(length: number): Control {
  const list = new RemoteList(length, (start, count) => Array.from({ length: count }, (_, row) => rowAt(start + row)));
  const columns = FIELDS.map((field) => ({ title: field, expand: true, cell: Gtk.Inscription({ text: { field } }) }));
  return Gtk.ScrolledWindow({}, Gtk.ColumnView({ model: list.model(), columns }));
}
