/** The WebSocket subprotocol, and the start of the one that carries a browser's token as base64url. */
export const SUBPROTOCOL = 'snapwire';
export const BEARER_SUBPROTOCOL = 'bearer.';
