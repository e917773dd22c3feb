import type { ToVariables } from '../../variables/messages';
import { html } from '../dom';
import { send } from './host';
import { VariablesPage } from './page';
import './style.css';

const page = new VariablesPage();
const welcome = html('p', { class: 'welcome' });
document.body.append(welcome, page.element);

window.addEventListener('message', ({ data }: MessageEvent<ToVariables>) => {
  if (data.type === 'pane') page.showPane(data.pane);
  else if (data.type === 'outdated') page.withdrawFigures();
  else {
    welcome.textContent = data.type === 'empty' ? data.text : '';
    if (data.type === 'table') page.show(data);
    else page.element.hidden = true;
  }
});
send({ type: 'ready' });
