import { createRoot, hydrateRoot } from 'react-dom/client';
import { app } from './App';

const root = document.getElementById('app')!;
if (root.childElementCount) hydrateRoot(root, app);
else createRoot(root).render(app);
