import { StrictMode } from 'react';
import { hydrateRoot } from 'react-dom/client';
import Graph from './Graph';

hydrateRoot(
  document.querySelector('main')!,
  <StrictMode>
    <Graph />
  </StrictMode>,
);
