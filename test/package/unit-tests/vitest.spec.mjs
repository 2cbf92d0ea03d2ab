import 'force-graph-element';
import ForceGraph from 'force-graph-element/compat';
import ForceGraph2D from 'force-graph-element/compat/react';
import React from 'react';
import { createRoot } from 'react-dom/client';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import addCases from './cases.cjs';

addCases({ test, expect, beforeEach, afterEach, spyOn: vi.spyOn }, { ForceGraph, ForceGraph2D, React, createRoot });
