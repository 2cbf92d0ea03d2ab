import 'force-graph-element';
// The package test copies src/plugins/groups here.
import groups from './copy/plugin.ts';

document.querySelector('force-graph').plugins = [groups];
