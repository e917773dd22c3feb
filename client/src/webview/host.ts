import { useLayoutEffect } from 'preact/hooks';
import type { FromWebview, Shown } from '../messages';

declare function acquireVsCodeApi(): { postMessage(message: object): void; setState(state: Shown): void };

export const host = acquireVsCodeApi();

export function send(message: FromWebview): void {
  host.postMessage(message);
}

/** Hears the extension for as long as the component is shown. */
export function useMessages<Message>(listener: (message: Message) => void): void {
  useLayoutEffect(() => {
    const hear = ({ data }: MessageEvent<Message>): void => listener(data);
    window.addEventListener('message', hear);
    return () => window.removeEventListener('message', hear);
  });
}
