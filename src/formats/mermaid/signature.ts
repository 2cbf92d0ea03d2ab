// Recognises Mermaid, on its own and in Markdown. Detection needs this without the reader.

/** Front matter, directives and comments, which may stand above a diagram's first keyword. */
export const PREAMBLE = /\s+|---[ \t\r]*\n[^]*?\n[ \t]*---|%%\{[^]*?\}%%|%%.*/y;
/** The opening of a Markdown code block, or of Azure DevOps's `::: mermaid`. */
export const FENCE = /^[ \t]*(`{3,}|~{3,}|:::)[ \t]*\{?mermaid\b.*/im;
export const FLOWCHART = /^(flowchart(-elk|-v2)?|graph)(?![\w-])[ \t]*((T[BD]|B[TR]|RL|LR|v)\b|[<>^])?/;
export const OTHER_DIAGRAM =
  /^(?:(sequence|class|state|er|requirement)Diagram(-v2)?|gitGraph|quadrantChart|C4(Context|Container|Component|Dynamic|Deployment)|(?:agentflow|architecture|block|c4|cynefin|ishikawa|packet|radar|railroad(?:-[a-z]+)?|sankey|swimlane|treemap|treeView|usecase|venn|wardley|xychart)-beta)(?![\w,-])|^(gantt|pie|journey|mindmap|timeline|kanban|zenuml|eventmodeling|ishikawa|sankey|xychart|block|packet|treemap)(?=[ \t\r]*\n|[ \t]+(title|showData)\b|[ \t]+%%)/;
