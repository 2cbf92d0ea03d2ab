import { createRoot, hydrateRoot } from 'react-dom/client';
import { app, WithEffects, WithProps } from './App';

const root = document.getElementById('app')!;
if (root.childElementCount) hydrateRoot(root, app(WithEffects));
else createRoot(root).render(app(WithProps));
