import t from 'tap';
import { suggest } from '../../protocol/suggestions.js';

t.test('a misspelt name gets the nearest one', async (t) => {
  t.equal(suggest('boks', ['bin', 'box']), ' Did you mean "box"?');
  t.equal(suggest('margin_start', ['marginEnd', 'marginStart']), ' Did you mean "marginStart"?');
});

t.test('a short name that is like no other gets the list', async (t) => {
  t.equal(suggest('gif', ['png', 'pdf']), ' Use one of "png", "pdf".');
  t.equal(suggest('zz', ['t']), ' Use one of "t".');
});
