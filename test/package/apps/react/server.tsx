import { renderToString } from 'react-dom/server';
import { app } from './App';

console.log(renderToString(app));
