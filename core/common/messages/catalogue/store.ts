export const STORE = {};
