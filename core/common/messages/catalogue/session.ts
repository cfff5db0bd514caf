export const SESSION = {};
