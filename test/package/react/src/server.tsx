import { renderToString } from 'react-dom/server';
import Graph from './Graph';

console.log(renderToString(<Graph />));
