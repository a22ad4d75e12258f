/** The oldest that work. `engines` in package.json asks for more, as the tools that build and test Snapwire do. */
export const oldestVersions = { Node: '20.9', GTK: '4.8' } as const;

const remedies = {
  Node: 'install a newer one from https://nodejs.org',
  GTK: 'upgrade the system, name a newer installation with --gtk-prefix, or use the container image',
};

/** Why a version will not do, with the remedy, or undefined if it will. */
export function whyTooOld(name: keyof typeof oldestVersions, version: string): string | undefined {
  const [[major, minor], [oldestMajor, oldestMinor]] = [version, oldestVersions[name]].map((text) =>
    text.split('.').map(Number),
  );
  if (major > oldestMajor || (major === oldestMajor && minor >= oldestMinor)) return undefined;
  return `Snapwire needs ${name} ${oldestVersions[name]} or later and this is ${version}, so ${remedies[name]}.`;
}
