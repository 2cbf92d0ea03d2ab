import '@angular/compiler';
import { Component, CUSTOM_ELEMENTS_SCHEMA, provideZonelessChangeDetection, signal } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import 'force-graph-element';
import type { ForceGraphEventMap } from 'force-graph-element';
import { byRank, people, type Person } from '../people';

@Component({
  selector: 'app-root',
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `
    <button (click)="add()">add</button>
    <button (click)="ranked.set(false)">reset</button>
    <button (click)="shown.set(false)">remove</button>
    <output>{{ clicked() }}</output>
    @if (shown()) {
      <force-graph
        [data]="data()"
        [enableNodeDrag]="false"
        [nodeVal]="ranked() ? byRank : undefined"
        (node-click)="onClick($event)"
      />
    }
  `,
})
class App {
  readonly data = signal(people());
  readonly ranked = signal(true);
  readonly shown = signal(true);
  readonly clicked = signal('');
  readonly byRank = byRank;

  add(): void {
    this.data.update((data) => ({ ...data, nodes: [...data.nodes, { id: 'Cy', rank: 1 }] }));
  }

  onClick(event: Event): void {
    this.clicked.set((event as ForceGraphEventMap<Person>['node-click']).detail.node.id);
  }
}

void bootstrapApplication(App, { providers: [provideZonelessChangeDetection()] });
