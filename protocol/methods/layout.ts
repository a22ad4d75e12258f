export const layoutMethods = {};
