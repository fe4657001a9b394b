/** One thing to time. Each runs in a process of its own, so that its peak memory is its own. */
export interface Workload {
  readonly name: string;
  /** Builds the input, untimed, and returns the work. */
  setUp(): () => unknown;
  /** For long work: just this many runs, with no warm-up. The peak memory is then that of them all. */
  readonly runs?: number;
  readonly maxSeconds?: number;
  readonly maxMegabytes?: number;
  /** A limit on its time over that of an earlier workload in the same run. */
  readonly growth?: { readonly from: string; readonly atMost: number };
}

export interface Measurement {
  /** The median. */
  readonly seconds: number;
  readonly samples: number;
  /** Peak resident memory of a process that has done the work once, Node and the input included. */
  readonly megabytes: number;
}
