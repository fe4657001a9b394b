name: stored
seed: 3
experiments:
  - problem: odeh
    size: tiny
    sweep: { snrDb: [0, 10] }
    instances: 2
    methods: [utility, greedy, exact]
    keep: [allocation]
  - files: [kuo-liao.instance.json]
    methods: [exact]
  - problem: salem
    set: { cells: 1, frames: 10, users: 3, subchannels: 8 }
    drops: 1
    methods: [hungarian]
