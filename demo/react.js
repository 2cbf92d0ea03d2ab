// What the gallery's React example would get from npm.

export { createElement, Fragment, useState } from 'react';
export { createRoot } from 'react-dom/client';
