export const AUDIT = {
  'synthetic.real-file': ({ path }: { path: string }): string =>
    `${path} is not synthetic, so it has been left as it is. Choose another folder with --out.`,
};
