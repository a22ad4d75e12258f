const GENERATED = '<!-- Generated from protocol/ by `npm run generate`. Edit the tables there, not this page. -->';

export function table(headings: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}

export function page(title: string, ...blocks: (string | string[])[]): string {
  return `${[`# ${title}`, GENERATED, ...blocks.flat()].filter(Boolean).join('\n\n')}\n`;
}

export function sentence(text = ''): string {
  return text.replace(/(?<=[^.])$/, '.');
}
