import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readPicture } from './pictures.js';

export const poppler = (tool, data, ...args) => execFileSync(tool, args, { input: data, maxBuffer: 2 ** 28 });

export const readPdf = (data) => readPicture(poppler('pdftocairo', data, '-png', '-singlefile', '-r', '72', '-', '-'));

/** The text of each page, without the marks of direction that Poppler adds. */
export function pdfText(data, ...args) {
  const text = poppler('pdftotext', data, ...args, '-', '-').toString();
  return text
    .replace(/[\u202a-\u202e]/g, '')
    .split('\f')
    .slice(0, -1)
    .map((page) => page.trim());
}

/** The rows of the table that `pdfimages -list` or `pdffonts` prints. */
export function pdfTable(tool, data, ...args) {
  const rows = poppler(tool, data, ...args, '-')
    .toString()
    .trim()
    .split('\n');
  return rows.slice(2).map((row) => row.trim().split(/ +/));
}

/** Throws if qpdf finds an error, or anything to warn of. */
export function checkPdf(data) {
  const folder = mkdtempSync(join(tmpdir(), 'snapwire-pdf-'));
  try {
    writeFileSync(join(folder, 'file.pdf'), data);
    execFileSync('qpdf', ['--check', join(folder, 'file.pdf')]);
    return data;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
