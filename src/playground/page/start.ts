// The page's code is stored deflated, which halves the file. The policy knows it by its hash.
import { unpacked } from '../link.js';
import { byId, element } from './dom.js';

unpacked(byId('page').textContent).then((code = '') => document.body.append(element('script', {}, code)));
