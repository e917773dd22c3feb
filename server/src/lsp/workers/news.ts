import type { Answers } from '../../language/live/find-answers';
import type { Progress } from '../protocol';

/** What a call tells before it ends. */
export interface News {
  progress?: Progress;
  answers?: Answers;
}

export interface ServerApi {
  /** The worker's first message. */
  greet(): void;
  hear(news: News): void;
}
