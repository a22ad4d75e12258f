import { once } from 'node:events';
import sharp from 'sharp';
import { WebSocket } from 'ws';
import { unpackFrame } from '../../../protocol/internal/viewer-link.js';

/** Opens a link's WebSocket as the page does. It rejects with the `status` of a refusal. `page` is for an entrance. */
export async function openLink(url, path, { page, ...options } = {}) {
  const socket = new WebSocket(
    `${url.replace('http', 'ws')}/v1/view`,
    [
      'snapwire',
      `link.${path.split('#')[1]}`,
      ...(page ? [`page.${Buffer.from(JSON.stringify(page)).toString('base64url')}`] : []),
    ],
    options,
  );
  const messages = [];
  const frames = [];
  socket.on('message', (data, isBinary) => {
    if (isBinary) frames.push(unpackFrame(data));
    else messages.push(JSON.parse(data.toString()));
  });
  const closed = new Promise((resolve) => socket.on('close', resolve));
  await new Promise((resolve, reject) => {
    socket.on('open', resolve).on('error', reject);
    socket.on('unexpected-response', (request, { statusCode }) => {
      reject(Object.assign(new Error('refused'), { status: statusCode }));
      request.destroy();
    });
  });
  let taken = 0;
  return {
    socket,
    messages,
    frames,
    closed,
    send: (message) => socket.send(JSON.stringify(message)),
    async nextFrame() {
      while (frames.length <= taken) await once(socket, 'message');
      return frames[taken++];
    },
    /** The RGBA pixels that all the frames so far add up to. */
    async picture() {
      const { width, height } = frames.at(-1);
      const pixels = Buffer.alloc(4 * width * height);
      for (const { rect, data } of frames.flatMap((frame) => frame.damage)) {
        const patch = await sharp(data).ensureAlpha().raw().toBuffer();
        const [x, y, across, down] = rect;
        for (let row = 0; row < down; row++) {
          patch.copy(pixels, 4 * ((y + row) * width + x), 4 * row * across, 4 * (row + 1) * across);
        }
      }
      return pixels;
    },
  };
}
