/** What the comments at the top of KONECT's and SNAP's files say. */
export interface Comments {
  directed?: boolean;
  isBipartite?: boolean;
  isKonect?: boolean;
  /** Whether the rows add (+1) and remove (−1) links. */
  isOfChanges?: boolean;
}

export function readComments(text: string): Comments {
  const comments = /^(?:\s*[#%].*)*/.exec(text.slice(0, 4096))![0];
  const isOfChanges = /^%[ \t]*(sym|asym|bip)[ \t]+dynamic\b/m.test(comments);
  const konect = /^%[ \t]*(sym|asym|bip)(?=[ \t]+\w+[ \t\r]*$|[ \t\r]*$)/m.exec(comments)?.[1];
  if (konect) return { directed: konect === 'asym', isBipartite: konect === 'bip', isKonect: true, isOfChanges };
  const snap = /^[#%][ \t]*(un)?directed\b/im.exec(comments);
  return { directed: snap ? !snap[1] : undefined, isOfChanges };
}
