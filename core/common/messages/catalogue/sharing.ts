export const SHARING = {};
