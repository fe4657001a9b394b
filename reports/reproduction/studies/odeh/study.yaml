name: odeh
seed: 1
experiments:
  - name: fig-3
    problem: odeh-relay
    size: paper
    sweep:
      relays:
        - 1
        - 2
        - 3
        - 4
        - 5
        - 6
        - 7
        - 8
    instances: 200
    methods:
      - least-interference
      - random
      - lagrangian
  - name: fig-5, fig-6, fig-10
    problem: odeh
    size: paper
    sweep:
      snrDb:
        - 0
        - 5
        - 10
        - 15
        - 20
        - 25
        - 30
    instances: 200
    methods:
      - utility
      - grouping
      - greedy
      - lagrangian
  - name: fig-7
    problem: odeh
    size: paper
    sweep:
      interferers:
        - 1
        - 2
        - 3
        - 4
        - 5
        - 6
        - 7
        - 8
    instances: 200
    methods:
      - utility
      - grouping
      - greedy
      - lagrangian
    set:
      relays: 6
      subscribers: 10
  - name: fig-8
    problem: odeh
    size: paper
    sweep:
      subscribers:
        - 5
        - 10
        - 15
        - 20
        - 25
        - 30
    instances: 200
    methods:
      - utility
      - grouping
      - greedy
      - lagrangian
  - name: fig-9
    problem: odeh
    size: paper
    sweep:
      snrDb:
        - 0
        - 5
        - 10
        - 15
        - 20
        - 25
        - 30
    instances: 100
    methods:
      - utility
      - utility-waterfill
      - lagrangian
    set:
      power: free
  - name: fig-10
    problem: odeh
    size: paper
    sweep:
      snrDb:
        - 0
        - 5
        - 10
        - 15
        - 20
        - 25
        - 30
      errorVariance:
        - 0.01
        - 0.1
    instances: 200
    methods:
      - utility
