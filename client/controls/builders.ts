import type { Control } from '../../protocol/widgets/schema.js';
import type { Children, Options } from '../widgets/builders.js';
import { flatten, margins } from '../widgets/shorthands.js';
import type { AdwBuilders, GioBuilders, GtkBuilders } from './classes.js';
import { takeHandlers } from './handlers.js';

function build(type: string, { margin, ...properties }: Pick<Options, 'margin'>, children: Children): Control {
  const listed = flatten(children);
  const control = { type, ...margins(margin), ...properties, ...(listed.length > 0 && { children: listed }) };
  return takeHandlers(control) as unknown as Control;
}

/** The classes exist only as types, which cost a bundle nothing. The host refuses one that it lacks. */
function namespace<Builders extends object>(prefix: string): Builders {
  return new Proxy({} as Builders, {
    get: (_, name) =>
      typeof name === 'string' && /^[A-Z]/.test(name)
        ? (properties = {}, ...children: Children[]) => build(prefix + name, properties, children)
        : undefined,
  });
}

/** GTK's controls: `Gtk.Button({label: 'Save', onClicked: save})`. Children follow the properties. */
export const Gtk = namespace<GtkBuilders>('Gtk');
/** libadwaita's controls: `Adw.ActionRow({title: 'Sound'}, Gtk.Switch({slot: 'suffix'}))`. */
export const Adw = namespace<AdwBuilders>('Adw');
/** `Gio.Menu({items, onActivate})`. */
export const Gio = namespace<GioBuilders>('G');
