/** One diagram of each kind, with most of its notation. Mermaid draws them all. */
export const DIAGRAMS = {
  flowchart: `---
title: "Orders: a 'tour'"
config:
  flowchart:
    curve: stepAfter
---
flowchart LR
  a([Start]) --> b{Paid?} -- yes ---> c[(Store)]
  b o--x d@{ shape: doc, label: "Bill" }
  subgraph s [Back office]
    c <-.-> e[[Pack]]
  end
  style e stroke:#f00,stroke-width:4px,stroke-dasharray: 5 5`,
  state: `%%{init: {"theme": "dark"}}%%
stateDiagram-v2
  accTitle: A player
  direction LR
  state "Waiting for input" as idle
  idle : entry / beep
  state pick <<choice>>
  state split <<fork>>
  [*] --> idle
  idle --> pick : press: twice
  pick --> split
  split --> Playing:::hot
  state Playing {
    direction TB
    [*] --> sound
    --
    [*] --> picture
    state picture {
      dim --> bright %% slowly
    }
  }
  Playing --> [*]
  note left of idle
    Two
    lines
  end note
  classDef hot fill:#f96
  class sound hot`,
  class: `classDiagram
  %% The shop
  namespace shop.model {
    class Cart~T~ {
      <<abstract>>
      +List~List~T~~ items
      -int count$
      +total(Map~K,V~ rates)* Money
    }
    class Item["Line item"]:::warm
  }
  Item : #sku
  Priced <|.. Item
  <<interface>> Priced
  Cart "1" *-- "0..*" Item : holds
  Basket --|> Cart
  Basket o--> Owner
  Owner ..> Cart
  Owner -- Item
  Cart --() Payable
  note for Cart "Empties at night"
  classDef warm fill:#fed`,
  er: `erDiagram
  direction LR
  c["Customer account"] {
    int id PK, FK "the key"
    decimal(10,2) credit
    string[] tags UK
  }
  c ||--o{ ORDER : places
  ORDER }|..o| "Gift card" : "is paid by"
  ORDER one or more optionally to only one LINE-ITEM : lists
  style ORDER fill:#eef`,
  mindmap: `mindmap
  root((Plan))
    Why
      ::icon(fa fa-book)
      a["\`**Bold** and
      more\`"]
      :::urgent large
      Cost
    how{{How}}
        b)Cloud(
      Cost`,
};
