import { fileURLToPath } from 'node:url';

/** The system's Python has the packages that set-up installs. One earlier on PATH may not. */
export const PYTHON = process.env.SNAPWIRE_PYTHON || '/usr/bin/python3';

export const inCheckout = (path) => fileURLToPath(new URL(`../../../../${path}`, import.meta.url));

export const environmentFor = ({ url, token }) => ({
  ...process.env,
  SNAPWIRE_URL: url,
  SNAPWIRE_TOKEN: token,
  PYTHONDONTWRITEBYTECODE: '1',
});
