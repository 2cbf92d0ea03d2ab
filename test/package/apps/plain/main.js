import 'force-graph-element';
