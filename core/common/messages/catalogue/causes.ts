export const CAUSES = {};
