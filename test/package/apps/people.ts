export interface Person {
  id: string;
  rank: number;
}

export const people = (): { nodes: Person[]; links: { source: string; target: string }[] } => ({
  nodes: [
    { id: 'Ada', rank: 9 },
    { id: 'Bo', rank: 4 },
  ],
  links: [{ source: 'Ada', target: 'Bo' }],
});

export const byRank = (person: Person): number => person.rank;
