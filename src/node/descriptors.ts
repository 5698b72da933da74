const standard = ['/dev/stdin', '/dev/stdout', '/dev/stderr'];

/** The open descriptor that a path names. Opening the path anew would lose the descriptor's place in its file. */
export function descriptorOf(path: string): number | undefined {
  if (standard.includes(path)) return standard.indexOf(path);
  const number = /^\/(?:dev|proc\/self)\/fd\/(\d{1,9})$/.exec(path)?.[1];
  return number === undefined ? undefined : Number(number);
}
