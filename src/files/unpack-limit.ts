export class UnpackLimitError extends Error {
  constructor(limit: number) {
    super(`it unpacks to more than the limit of ${limit / 2 ** 20} MB`);
  }
}
