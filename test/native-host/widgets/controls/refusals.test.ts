import t from 'tap';
import { testServer } from '../../../support/server.js';
import { box, complaints, label } from './classes.js';

const server = await testServer(t, { renderer: 'cairo' });
const menu = (...items) => ({ type: 'GtkMenuButton', menuModel: { type: 'GMenu', items } });
const page = (name) => label(name, { layoutChild: { name } });

// prettier-ignore
const cases = [
  [{ type: 'GtkButon' }, 'invalid-argument', 'type', /Did you mean "GtkButton"/],
  [{ type: 'Button' }, 'invalid-argument', 'type', /Did you mean "GtkButton"/],
  [{ type: 'GtkFileChooserWidget' }, 'invalid-argument', 'type', /not a class that a tree can use/],
  [{ type: 'constructor' }, 'invalid-argument', 'type', /not a class/],
  [{ type: 'GtkWidget' }, 'invalid-argument', 'type', /not a class/],
  [{ type: 'GtkButton', lable: 'a' }, 'unknown-property', 'lable', /Did you mean "label"/],
  [{ type: 'GtkEntry', 'placeholder-text': 'a' }, 'unknown-property', 'placeholder-text', /Did you mean "placeholderText"/],
  [{ type: 'GtkImage', file: 'a.png' }, 'unknown-property', 'file', /cannot set GtkImage's "file"/],
  [{ type: 'GtkImage', resource: '/a' }, 'unknown-property', 'resource', /cannot set/],
  [{ type: 'GtkEntry', imModule: 'a' }, 'unknown-property', 'imModule', /cannot set/],
  [{ type: 'GtkButton', actionName: 'window.close' }, 'unknown-property', 'actionName', /cannot set/],
  [{ type: 'GtkImage', iconName: '../a.png' }, 'invalid-argument', 'iconName', /name of an icon/],
  [{ type: 'GtkImage', paintable: 'absent' }, 'unknown-id', 'paintable', /No resource/],
  [{ type: 'GtkEntry', hasFocus: true }, 'unknown-property', 'hasFocus', /notify::has-focus/],
  [{ type: 'GtkButton', on: ['click'] }, 'invalid-argument', 'on[0]', /Did you mean "clicked"/],
  [{ type: 'GtkEntry', on: ['activate', 'notify::txet'] }, 'invalid-argument', 'on[1]', /Did you mean "notify::text"/],
  [{ type: 'GtkSwitch', on: ['active'] }, 'invalid-argument', 'on[0]', /use "notify::active"/],
  [{ type: 'GtkProgressBar', fraction: 2 }, 'invalid-argument', 'fraction', /at most 1/],
  [{ type: 'GtkBox', orientation: 'verticle' }, 'invalid-argument', 'orientation', /Did you mean "vertical"/],
  [label('a\0b'), 'invalid-argument', 'label', /U\+0000/],
  [label('a & b', { useMarkup: true }), 'invalid-markup', 'label', /&amp;/],
  [label('<a>b</a>', { useMarkup: true }), 'invalid-markup', 'label', /./],
  [label('<span overline="none">a</span>', { useMarkup: true }), 'invalid-markup', 'label', /overline/],
  [{ type: 'AdwActionRow' }, 'invalid-layout', 'type', /GtkListBox/],
  [{ type: 'AdwActionRow', title: 'R&D' }, 'invalid-markup', 'title', /set "useMarkup" to false/],
  [{ type: 'GtkCalendar', year: 2023, month: 1, day: 29 }, 'invalid-argument', 'day', /28 days/],
  [{ type: 'GtkScrolledWindow', minContentWidth: 9, maxContentWidth: 5 }, 'invalid-argument', 'minContentWidth', /above/],
  [{ type: 'GtkButton', label: 'a', child: label() }, 'invalid-argument', 'label', /not both/],
  [label('a', { children: [label()] }), 'invalid-layout', 'children[0]', /takes no children/],
  [{ type: 'GtkFrame', children: [label(), label()] }, 'invalid-layout', 'children[1]', /takes one child/],
  [{ type: 'GtkFrame', child: label('a', { wrp: true }) }, 'unknown-property', 'child.wrp', /"wrap"/],
  [{ type: 'AdwPreferencesPage', children: [label()] }, 'invalid-layout', 'children[0]', /takes a AdwPreferencesGroup/],
  [{ type: 'AdwHeaderBar', children: [label('a', { slot: 'ned' })] }, 'invalid-layout', 'children[0].slot', /"end"/],
  [{ children: [label('a', { slot: 'end' })] }, 'invalid-layout', 'children[0].slot', /Only a control has slots/],
  [{ type: 'GtkGrid', children: [label('a', { layoutChild: { colum: 1 } })] }, 'unknown-property', 'children[0].layoutChild.colum', /"column"/],
  [{ type: 'GtkStack', children: [page('a'), page('a')] }, 'duplicate-id', 'children[1].layoutChild.name', /already/],
  [{ type: 'GtkStack', children: [page('first')], visibleChildName: 'frist' }, 'unknown-id', 'visibleChildName', /"first"/],
  [{ type: 'GtkAdjustment' }, 'invalid-layout', '', /takes a widget/],
  [{ type: 'GtkScale', adjustment: { upper: 1 } }, 'invalid-argument', 'adjustment.type', /GtkAdjustment/],
  [{ type: 'GtkDropDown', model: { type: 'GtkAdjustment' } }, 'invalid-layout', 'model', /GtkStringList/],
  [{ type: 'GtkDropDown', modle: { type: 'GtkStringList' } }, 'unknown-property', 'modle', /"model"/],
  [{ type: 'GtkStackSwitcher', stack: 'absent' }, 'unknown-id', 'stack', /no widget "absent"/],
  [{ type: 'GtkStackSwitcher', id: 'a', stack: 'a' }, 'invalid-layout', 'stack', /takes a GtkStack/],
  [{ type: 'GtkCheckButton', id: 'a', group: 'a' }, 'invalid-layout', 'group', /circle/],
  [label('a', { id: 'a', mnemonicWidget: 'a' }), 'invalid-layout', 'mnemonicWidget', /Name the control/],
  [menu({ label: 'a', action: 'a', accel: 'Ctrl+S' }), 'invalid-argument', 'menuModel.items[0].accel', /<Control>/],
  [{ ...menu(), children: [{ type: 'GtkPopoverMenu' }] }, 'invalid-argument', 'menuModel', /not both/],
  [menu({ section: [{ action: 'a' }] }), 'invalid-argument', 'menuModel.items[0].section[0].label', /missing/],
];

t.test('each mistake is refused with its place and a remedy', async (t) => {
  for (const [widget, code, path, message] of cases) {
    const error = await server.refusal('layout', { root: box(widget) });
    t.same([error.code, error.path], [code, `root.children[0]${path && '.'}${path}`], JSON.stringify(widget));
    t.match(error.message, message);
  }
  t.same(await complaints(server), []);
});

t.test('a call is refused with its place', async (t) => {
  const root = box({ id: 'entry', type: 'GtkEntry' }, { id: 'plain' }, { id: 'menu', ...menu() });
  await server.call('define', { resources: { tree: { type: 'tree', root } } });
  const call = (widget, method, ...values) =>
    server.refusal('callWidget', { tree: 'tree', widget, method, arguments: values });
  t.match(await call('entry', 'grabFocs'), { code: 'unknown-method', path: 'method', message: /"grabFocus"/ });
  t.match(await call('entry', 'selectRegion', 0, 'all'), { code: 'invalid-argument', path: 'arguments[1]' });
  t.match(await call('plain', 'grabFocus'), { path: 'widget', message: /Only a control/ });
  t.match(await call('menu', 'popup'), { message: /live surface/ });
});

t.test('sizes that would overflow GTK are refused', async (t) => {
  const children = Array.from({ length: 600 }, () => label('', { heightRequest: 1_000_000 }));
  t.equal((await server.refusal('layout', { root: box(...children) })).code, 'limit-exceeded');
});
