// A form that greets its user: npm run build && node dist/examples/greeting.js
import { Gtk, connect, startServer, type Control } from '../index.js';

const client = await connect(await startServer());
const form = (name: string): Control =>
  Gtk.Box(
    { orientation: 'vertical', spacing: 12, halign: 'center', valign: 'center' },
    Gtk.Entry({ placeholderText: 'Your name', onNotifyText: (text) => surface.update(form(text)) }),
    Gtk.Label({ label: `Hello, ${name || 'stranger'}!`, cssClasses: ['title-1'] }),
  );
const surface = await client.createSurface({ width: 400, height: 240, fitViewer: true, root: form('') });
console.log(`Open ${await surface.share()}`);
