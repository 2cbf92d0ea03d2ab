import { renderToString } from 'react-dom/server';
import { app, WithEffects } from './App';

console.log(renderToString(app(WithEffects)));
