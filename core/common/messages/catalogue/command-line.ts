export const COMMAND_LINE = {
  'command.no-files': (): string => 'Name the trips with --trips FILE, or a saved case with --case FILE.',
  'output.in-use': ({ path }: { path: string }): string =>
    `Cannot replace ${path}: another program has it open, or it is protected. Close it there, or choose another name.`,
  'serve.not-built': (): string => 'The page has not been built. Run "npm run build" first.',
  'serve.port-in-use': ({ port }: { port: number }): string =>
    `Port ${port} is in use or reserved. Choose another, or leave out --port.`,
  'serve.not-uploaded': (): string => 'That folder was not uploaded.',
  'serve.bad-file-name': ({ name }: { name: string }): string => `"${name}" cannot be the name of a file.`,
};
