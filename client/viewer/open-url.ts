import { isOpenable } from '../../protocol/values/input-limits.js';
import { hasGesture, type Prompts } from './prompts.js';

export function openUrl(text: string, prompts: Prompts): void {
  if (!isOpenable(text)) return;
  const url = new URL(text);
  // With `noopener`, a tab that was blocked would look like one that opened.
  const open = (): boolean => {
    const tab = window.open(url, '_blank');
    if (tab) tab.opener = null;
    return tab !== null;
  };
  if (hasGesture() && open()) return;
  const place = url.protocol === 'mailto:' ? `a message to ${url.pathname}` : url.origin;
  prompts.show({ text: `This application wants to open ${place}`, action: { label: 'Open', run: open } });
}
