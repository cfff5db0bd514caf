export const MEASURES = {};
