import { mean, quantile } from "../../numeric/statistics.js";
import { sum } from "../../numeric/sum.js";
import type { Figure } from "../../simulator.js";

const figure = (name: string, label: string, of: Figure["of"]): Figure => ({ name, label, of });

export const figures: readonly Figure[] = [
  figure("userThroughput", "user throughput, mean (Mb/s)", (s) => mean(s.userThroughput)),
  figure("fifthPercentile", "user throughput, 5th percentile (Mb/s)", (s) =>
    quantile(s.userThroughput, 0.05),
  ),
  figure("cellThroughput", "cell throughput (Mb/s)", (s) => mean(s.cellThroughput)),
  figure("outage", "share of users in outage", (s, { outageRate }) =>
    mean(s.userThroughput.map((rate) => Number(rate < Number(outageRate)))),
  ),
  figure("fairnessIndex", "802.16m index (13), 5th percentile", (s) => quantile(s.fairnessIndex, 0.05)),
  figure("jainLongTerm", "Jain's index (14), over windows", (s) => mean(s.jainLongTerm)),
  figure("jainInstant", "Jain's index (14), over single frames", (s) => mean(s.jainInstant)),
  figure("subchannelsPerNode", "subchannels a node sends on, mean", (s) => mean(s.subchannelsPerNode)),
  figure("mostSubchannels", "subchannels a node sends on, 95th percentile", (s) =>
    quantile(s.subchannelsPerNode, 0.95),
  ),
  figure("feedback", "feedback (15), mean for a user (kb/s)", (s) => mean(s.feedback)),
  figure("meanDelay", "delay of completed packets, mean (ms)", (s) => mean(s.packetDelay)),
  figure("tailDelay", "delay of completed packets, 95th percentile (ms)", (s) =>
    quantile(s.packetDelay, 0.95),
  ),
  figure("backlog", "share of bits still queued at the end", (s) => sum(s.queuedBits) / sum(s.arrivedBits)),
  figure("violatedFrames", "share of frames that break the frame problem", (s) => mean(s.violatedFrame)),
  figure("unscheduledFrames", "share of frames with no allocation", (s) => mean(s.unscheduledFrame)),
];
