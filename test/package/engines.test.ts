import { readFileSync } from 'node:fs';
import semver from 'semver';
import t from 'tap';

const read = (name) => JSON.parse(readFileSync(new URL(`../../../${name}`, import.meta.url), 'utf8'));

t.test('every Node that `engines` allows suits every package, so npm prints no EBADENGINE', async (t) => {
  const allowed = read('package.json').engines.node;
  // npm leaves out an optional package that does not suit, and says nothing.
  const demanding = Object.entries(read('package-lock.json').packages).filter(
    ([, { engines, optional }]) => engines?.node && !optional,
  );
  t.ok(demanding.length > 100);
  // One range may be covered by several of a package's, which `semver.subset` does not see.
  const versions = Array.from(
    { length: 20 * 40 },
    (_, index) => `${16 + Math.floor(index / 40)}.${index % 40}.0`,
  ).filter((version) => semver.satisfies(version, allowed));
  const unsuited = demanding.filter(([, { engines }]) =>
    versions.some((each) => !semver.satisfies(each, engines.node)),
  );
  t.same(
    unsuited.map(([path]) => path),
    [],
  );
});
