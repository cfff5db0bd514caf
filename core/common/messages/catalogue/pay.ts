export const PAY = {};
