import type { Random } from "../../numeric/random.js";
import { transmissionsOf } from "../evaluate.js";
import { mayRoute, type SalemAllocation, type SalemInstance } from "../instance.js";
import { TABLE } from "./settings.js";

interface Packet {
  readonly arrival: number;
  /** Bits that have not reached the user. A packet may be split over frames and over routes. */
  outstanding: number;
}

interface Fragment {
  readonly packet: Packet;
  bits: number;
}

/** The first-in, first-out queues of one cell, in whole bits. */
export class Buffers {
  /** [node][user]. */
  readonly queue: number[][];
  /** For each user, since the start. */
  readonly arrived: number[];
  readonly delivered: number[];
  /** Of each completed packet, in seconds. */
  readonly delays: number[] = [];
  private readonly fragments: Fragment[][][];
  private readonly nextArrival: number[];
  private readonly streams: Random[];

  constructor(
    relays: number,
    users: number,
    private readonly packetRate: number,
    random: Random,
  ) {
    const perUser = <Value>(make: (k: number) => Value): Value[] =>
      Array.from({ length: users }, (_, k) => make(k));
    this.queue = Array.from({ length: relays + 1 }, () => perUser(() => 0));
    this.fragments = this.queue.map(() => perUser((): Fragment[] => []));
    [this.arrived, this.delivered] = [perUser(() => 0), perUser(() => 0)];
    this.streams = perUser((k) => random.fork(k));
    this.nextArrival = perUser((k) => this.wait(k));
  }

  /** Poisson arrivals are exponential waits. */
  private wait(user: number): number {
    return this.packetRate > 0 ? -Math.log(1 - this.streams[user].uniform()) / this.packetRate : Infinity;
  }

  /** Queues the packets that have reached the base station by `now`. */
  admit(now: number): void {
    for (const user of this.nextArrival.keys()) {
      for (; this.nextArrival[user] <= now; this.nextArrival[user] += this.wait(user)) {
        const bits = TABLE.packetBits;
        this.put(0, user, { packet: { arrival: this.nextArrival[user], outstanding: bits }, bits });
        this.arrived[user] += bits;
      }
    }
  }

  /**
   * Sends a frame as a radio would, which is the partial reading, and ends it at `end`. Returns the links that
   * carried anything. Bits reach a relay only after the frame.
   */
  send(frame: SalemInstance, allocation: SalemAllocation, end: number): { n: number; node: number }[] {
    const inFlight: [relay: number, user: number, fragment: Fragment][] = [];
    const active = transmissionsOf(frame, allocation).filter(({ node, relay, user, offered }) => {
      const load = mayRoute(frame, user, relay ?? node)
        ? Math.min(Math.floor(offered), this.queue[node][user])
        : 0;
      this.queue[node][user] -= load;
      const waiting = this.fragments[node][user];
      for (let left = load; left > 0; ) {
        const { packet } = waiting[0];
        const bits = Math.min(left, waiting[0].bits);
        left -= bits;
        waiting[0].bits -= bits;
        if (waiting[0].bits === 0) waiting.shift();
        if (relay !== undefined) inFlight.push([relay, user, { packet, bits }]);
        else {
          this.delivered[user] += bits;
          packet.outstanding -= bits;
          if (packet.outstanding === 0) this.delays.push(end - packet.arrival);
        }
      }
      return load > 0;
    });
    for (const [relay, user, fragment] of inFlight) this.put(relay, user, fragment);
    return active;
  }

  private put(node: number, user: number, fragment: Fragment): void {
    this.fragments[node][user].push(fragment);
    this.queue[node][user] += fragment.bits;
  }
}
