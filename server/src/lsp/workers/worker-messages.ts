// What passes between a worker and the server.
import type { Answers } from '../../language/live/find-answers';
import type { Progress } from '../protocol';

export interface WorkerCall<Api> {
  id: number;
  method: keyof Api;
  args: unknown[];
}

/** What a call tells before it ends. */
export interface News {
  progress?: Progress;
  answers?: Answers;
}

export type WorkerMessage = { id: number; result?: unknown; failure?: string } | { news: News } | 'started';
