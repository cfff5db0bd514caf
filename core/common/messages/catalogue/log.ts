export const LOG = {};
