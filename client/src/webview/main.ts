import type { ToWebview } from '../messages';
import { send, store } from './dom';
import { ReportPage } from './report';
import { tablePage } from './table';
import './style.css';

let page: ReportPage | undefined;
let subject: string | undefined;

window.addEventListener('message', ({ data }: MessageEvent<ToWebview>) => {
  if (data.type === 'show') {
    const { shown } = data;
    page = shown.kind === 'report' ? new ReportPage(shown) : undefined;
    document.body.replaceChildren(shown.kind === 'report' ? page!.element : tablePage(shown));
    if (subject !== (subject = shown.kind === 'report' ? shown.uri : shown.title)) window.scrollTo(0, 0);
    store(shown);
  } else if (data.type === 'edited' && page) {
    page.shown.stamp = data.stamp;
    page.showChange(data.changed);
    page.showEdits(data.edits);
    store(page.shown);
  } else if (data.type === 'picture') page?.drawing.receive(data.ticket, data.picture);
  else if (data.type === 'cursor') page?.drawing.followCursor(data.line);
});
send({ type: 'ready' });
