import { h, render } from 'preact';
import { App } from './app';
import { send } from './host';
import './style.css';

render(h(App, {}), document.body);
send({ type: 'ready' });
