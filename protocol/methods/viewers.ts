export const viewerMethods = {};
