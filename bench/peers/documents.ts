import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { Renderer, type Node } from '@takumi-rs/core';
import { defaultLimits } from '../../protocol/limits.js';
import { parseStream } from '../../protocol/commands/streams.js';
import { launchBrowser } from '../../test/support/browser.js';
import type { Staged } from '../samples.js';
import type { SceneFrame } from '../scenes/index.js';
import { cssColor, fontParts } from './css.js';

/** A styled box or a text. It is takumi's input as it stands, and one `div` for Chromium. */
interface Box {
  type: 'container' | 'text';
  style: Record<string, string | number>;
  text?: string;
  children?: Box[];
}

export interface DocumentPeer extends Staged<SceneFrame> {
  stage(frame: SceneFrame): () => Promise<Uint8Array>;
  close(): unknown;
}

/** The cards as one would write them in CSS: a box for each, with a shadow, a gradient and its labels. */
function cardsDocument({ width, height, commands }: SceneFrame): Box {
  const box = (style: Box['style']): Box => ({ type: 'container', style, children: [] });
  const page = box({ position: 'relative', width: `${width}px`, height: `${height}px` });
  let card = page;
  let place = {};
  for (const command of parseStream(commands, defaultLimits)) {
    if (command[0] === 'appendColor') {
      page.style.backgroundColor = cssColor(command[1]);
    } else if (command[0] === 'translate') {
      place = { position: 'absolute', left: `${command[1][0]}px`, top: `${command[1][1]}px` };
    } else if (command[0] === 'appendOutsetShadow') {
      const [, [, , w, h, radius], color, dx, dy, spread, blur] = command;
      const boxShadow = `${dx}px ${dy}px ${blur}px ${spread}px ${cssColor(color)}`;
      card = box({ ...place, width: `${w}px`, height: `${h}px`, borderRadius: `${radius}px`, boxShadow });
      page.children?.push(card);
    } else if (command[0] === 'appendLinearGradient') {
      const [, , [x0, y0], [x1, y1], stops] = command;
      const angle = 90 + (Math.atan2(y1 - y0, x1 - x0) * 180) / Math.PI;
      card.style.backgroundImage = `linear-gradient(${angle}deg, ${stops.map(([, color]) => cssColor(color)).join()})`;
    } else if (command[0] === 'appendLayout') {
      const { text, font } = command[1] as { text: string; font: string };
      const { fontSize, ...face } = fontParts(font);
      const style = { ...place, ...face, fontSize: `${fontSize}px`, color: cssColor(command[2]), whiteSpace: 'nowrap' };
      card.children?.push({ type: 'text', text, style });
    }
  }
  return page;
}

export async function startTakumi(): Promise<DocumentPeer> {
  const renderer = new Renderer();
  for (const pattern of ['DejaVu Sans', 'DejaVu Sans:bold']) {
    await renderer.registerFont(
      readFileSync(execFileSync('fc-match', ['-f', '%{file}', pattern], { encoding: 'utf8' })),
    );
  }
  return {
    stage(frame) {
      const document = cardsDocument(frame) as Node;
      return () => renderer.render(document, { width: frame.width, height: frame.height, format: 'png' });
    },
    close() {},
  };
}

function html({ style, text = '', children = [] }: Box): string {
  const escape = (raw: string): string => raw.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
  const rules = Object.entries(style).map(([name, value]) => `${name.replace(/[A-Z]/g, '-$&').toLowerCase()}:${value}`);
  return `<div style="${escape(rules.join(';'))}">${escape(text)}${children.map(html).join('')}</div>`;
}

/** A browser and a page that are already open: only setting the content and the screenshot are timed. */
export async function startChromium(viewport: { width: number; height: number }): Promise<DocumentPeer> {
  const browser = await launchBrowser();
  const page = await browser.newPage({ viewport });
  await page.setContent('<body style="margin:0">');
  return {
    stage(frame) {
      const markup = html(cardsDocument(frame));
      return async () => {
        await page.evaluate((content) => void (document.body.innerHTML = content), markup);
        return page.screenshot({ type: 'png', caret: 'initial' });
      };
    },
    close: () => browser.close(),
  };
}
