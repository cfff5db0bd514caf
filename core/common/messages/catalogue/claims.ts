export const CLAIMS = {};
