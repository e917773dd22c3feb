// The other end of `pruneInThread`, in a web worker.
import { servePruning } from '../pruning';

self.onmessage = ({ data }): void => servePruning(data, (news) => self.postMessage(news));
