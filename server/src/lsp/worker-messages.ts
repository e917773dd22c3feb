// What passes between a worker and the server.
import type { Progress } from './protocol';

export interface WorkerCall<Api> {
  id: number;
  method: keyof Api;
  args: unknown[];
}

export type WorkerMessage = { id: number; result?: unknown; failure?: string } | { progress: Progress };
