export const REPLAY = {
  'replay.no-trips': (): string => 'There are no trips to replay.',
  'replay.no-pay': (): string => 'The trips carry no pay overall, so there is nothing for a dispatcher to share out.',
};
