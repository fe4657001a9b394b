name: salem
seed: 1
experiments:
  - name: fig-4, fig-5, fig-6, fig-7, fig-8, fig-9
    problem: salem
    set: {}
    drops: 30
    methods:
      - hungarian
      - pfs
    keep:
      - userThroughput
      - userDistance
      - fairnessIndex
      - jainLongTerm
      - jainInstant
    sweep:
      users:
        - 25
      relays:
        - 6
        - 3
  - name: "fig-4, fig-5, fig-6: constrained routing"
    problem: salem
    set:
      users: 25
      relays: 6
    drops: 30
    methods:
      - hungarian
    keep:
      - userThroughput
      - userDistance
      - fairnessIndex
      - jainLongTerm
      - jainInstant
    sweep:
      closestRelays:
        - 4
        - 3
        - 2
        - 1
  - name: fig-7
    problem: salem
    set: {}
    drops: 10
    methods:
      - hungarian
      - pfs
    keep:
      - userThroughput
      - userDistance
      - fairnessIndex
      - jainLongTerm
      - jainInstant
    sweep:
      users:
        - 5
        - 10
        - 20
        - 30
      relays:
        - 6
        - 3
  - name: fig-7, fig-8, fig-9, fig-10
    problem: salem
    set: {}
    drops: 30
    methods:
      - hungarian
      - pfs
    keep:
      - userThroughput
      - userDistance
      - fairnessIndex
      - jainLongTerm
      - jainInstant
    sweep:
      users:
        - 15
      relays:
        - 6
        - 3
  - name: "fig-8, fig-9, fig-10: constrained routing"
    problem: salem
    set:
      users: 15
      relays: 6
    drops: 30
    methods:
      - hungarian
    keep:
      - userThroughput
      - userDistance
      - fairnessIndex
      - jainLongTerm
      - jainInstant
    sweep:
      closestRelays:
        - 3
  - name: "fig-8, fig-9: constrained routing"
    problem: salem
    set:
      users: 25
      relays: 6
    drops: 30
    methods:
      - hungarian
    keep:
      - userThroughput
      - userDistance
      - fairnessIndex
      - jainLongTerm
      - jainInstant
    sweep:
      closestRelays:
        - 3
  - name: fig-11
    problem: salem
    set:
      relays: 4
    drops: 5
    methods:
      - hungarian
    keep:
      - subchannelsPerNode
  - name: lagrangian
    problem: salem
    set:
      users: 25
      relays: 6
    drops: 8
    methods:
      - hungarian
      - lagrangian
    keep:
      - userThroughput
      - userDistance
      - fairnessIndex
      - jainLongTerm
      - jainInstant
