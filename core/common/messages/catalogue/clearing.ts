export const CLEARING = {};
