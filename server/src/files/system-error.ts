import { getSystemErrorMap } from 'node:util';
import { error, Refusal } from '../base/problem';

/** Turns a failure of the file system into a refusal that names the file; anything else is passed on. */
export function asRefusal(thrown: unknown, action: string, file: string): unknown {
  const { code, errno, syscall, message } = thrown as NodeJS.ErrnoException;
  if (errno === undefined || syscall === undefined) return thrown;
  const cause = code === 'EISDIR' ? 'it is a folder' : (getSystemErrorMap().get(errno)?.[1] ?? message);
  return new Refusal(error('file', `cannot ${action}: ${cause}`, { file }));
}
