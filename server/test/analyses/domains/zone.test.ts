import assert from "node:assert/strict";
import * as fc from "fast-check";
import * as Interval from "../../../src/analyses/domains/interval";
import { ARITHMETIC_PACK, Box } from "../../../src/analyses/domains/relational/box";
import { MAX_SYMBOLS, Zone } from "../../../src/analyses/domains/relational/zone";
import {
  ONES,
  SYMBOLS,
  assertInRanges,
  assertInZone,
  between,
  boxOf,
  cloud,
  confluenceOf,
  gapsOf,
  holdsFor,
  hullOf,
  merged,
  moved,
  moves,
  rangesOf,
  slack,
  symbols,
  tightened,
  widened,
  type Point,
  type Ranges,
} from "./points";

interface Sample {
  readonly points: readonly Point[];
  readonly ranges: Ranges;
  readonly zone: Zone;
}

const pairs = fc
  .noBias(fc.array(fc.tuple(symbols, symbols), { maxLength: 10 }))
  .map((all) => all.filter(([x, y]) => x !== y));

/** The tightest bounds on some differences. That of a pair which never occurs is as wrong as can be. */
function zoneOf(points: readonly Point[], ranges: Ranges, related: string[][]): Zone {
  return related.reduce((zone, [x, y]) => {
    const { high } = hullOf(points.flatMap((at) => gapsOf(x, y, at)));
    const next = zone.constrain({ x, y, bound: Math.max(Number(high), -20) }, boxOf(ranges));
    assert.ok(next, "a constraint that holds was refuted");
    return next;
  }, Zone.TOP);
}

const sample: fc.Arbitrary<Sample> = fc
  .tuple(cloud, slack, pairs)
  .map(([points, loose, related]) => {
    const ranges = rangesOf(points, loose);
    return { points, ranges, zone: zoneOf(points, ranges, related) };
  });

function assertCovers(zone: Zone | undefined, points: readonly Point[]): void {
  assert.ok(zone, "no run was left");
  for (const at of points) assertInZone(zone, at);
}

function join(left: Sample, right: Sample): Sample {
  const ranges = merged(left.ranges, right.ranges);
  const zone = left.zone.join(right.zone, confluenceOf(left.ranges, right.ranges, ranges));
  return { points: [...left.points, ...right.points], ranges, zone };
}

function widen(left: Sample, right: Sample): Sample {
  const ranges = widened(left.ranges, right.ranges);
  const confluence = confluenceOf(left.ranges, right.ranges, ranges);
  const zone = left.zone.widen(right.zone, confluence, (_, limit) => limit < "c");
  return { points: [...left.points, ...right.points], ranges, zone };
}

function leq(left: Sample, right: Sample): boolean {
  return left.zone.leq(right.zone, boxOf(left.ranges));
}

function freeBox(): Box {
  return new Box(() => ({ range: Interval.ALL, count: "one", packs: ARITHMETIC_PACK }));
}

describe("zones", () => {
  it("constraining keeps the points that satisfy the constraint", async () => {
    await holdsFor([sample], ({ points, ranges, zone }) => {
      assertCovers(zone, points);
      for (const x of SYMBOLS) {
        for (const y of SYMBOLS) {
          const bound = zone.boundOn(x, y, boxOf(ranges));
          assert.ok(points.flatMap((at) => gapsOf(x, y, at)).every((gap) => gap <= bound));
        }
      }
    });
  });

  it("constraining finds all shortest paths, and each negative cycle", async () => {
    const one = fc.constantFrom(...ONES);
    await holdsFor([fc.array(fc.record({ x: one, y: one, bound: between(-2, 4) }))], (all) => {
      const edges = all.filter(({ x, y }) => x !== y);
      const shortest = (x: string, y: string, steps: number): number => {
        const first = edges.filter((edge) => steps > 0 && edge.x === x);
        const paths = first.map((edge) => edge.bound + shortest(edge.y, y, steps - 1));
        return Math.min(x === y ? 0 : Infinity, ...paths);
      };
      let zone: Zone | undefined = Zone.TOP;
      for (const edge of edges) zone = zone?.constrain(edge, freeBox());
      const hasCycle = ONES.some((x) => shortest(x, x, ONES.length) < 0);
      assert.equal(zone === undefined, hasCycle);
      for (const x of zone ? ONES : []) {
        for (const y of ONES)
          assert.equal(zone!.boundOn(x, y, freeBox()), shortest(x, y, ONES.length));
      }
    });
  });

  it("follows no path through a symbol that may stand for nothing", () => {
    const boundVia = (via: string): number => {
      const box = new Box((symbol) => ({
        range: Interval.ALL,
        count: symbol === "o" ? "optional" : symbol === "m" ? "many" : "one",
        packs: ARITHMETIC_PACK,
      }));
      const first = Zone.TOP.constrain({ x: "a", y: via, bound: 0 }, box)!;
      return first.constrain({ x: via, y: "b", bound: 0 }, box)!.boundOn("a", "b", box);
    };
    assert.deepEqual(["c", "o", "m"].map(boundVia), [0, Infinity, Infinity]);
  });

  it("join is a commutative and idempotent upper bound", async () => {
    await holdsFor([sample, sample], (left, right) => {
      const both = join(left, right);
      assertCovers(both.zone, both.points);
      assert.ok(leq(left, both) && leq(right, both));
      assert.ok(leq(both, join(right, left)));
      assert.ok(leq(left, join(left, left)));
    });
  });

  it("join writes down what the intervals of both sides imply", () => {
    const at = (a: bigint): Sample => {
      const points = [{ a: [a], b: [a + 1n], c: [0n], d: [0n], o: [], p: [], m: [], s: [] }];
      return { points, ranges: rangesOf(points), zone: Zone.TOP };
    };
    assert.deepEqual(join(at(0n), at(5n)).zone.differences(), [
      { x: "a", y: "b", bound: -1 },
      { x: "b", y: "a", bound: 1 },
    ]);
  });

  it("leq holds only of a zone that covers our points", async () => {
    await holdsFor([sample, cloud, pairs], (left, points, related) => {
      for (const pair of related) {
        const other = zoneOf(points, rangesOf(points, [SYMBOLS, SYMBOLS]), [pair]);
        if (left.zone.leq(other, boxOf(left.ranges))) assertCovers(other, left.points);
      }
    });
  });

  it("widening covers both sides", async () => {
    await holdsFor([sample, sample], (left, right) => {
      const both = widen(left, join(left, right));
      assertCovers(both.zone, both.points);
      assert.ok(leq(left, both) && leq(right, both));
    });
  });

  it("widening ends, although the points move for ever", async () => {
    const speeds = fc.array(between(-2, 2), { minLength: 8, maxLength: 8 });
    await holdsFor([sample, speeds], (start, speed) => {
      let current = start;
      let steps = 0;
      for (let round = 1; round <= 24; round++) {
        const entries = SYMBOLS.map((symbol, index) => [
          symbol,
          start.points[0][symbol].map((value) => value + BigInt(speed[index] * round ** 3)),
        ]);
        const points = [Object.fromEntries(entries)];
        const next = { points, ranges: rangesOf(points), zone: Zone.TOP };
        if (leq(next, current) && round > 1) continue;
        current = widen(current, join(current, next));
        steps++;
      }
      assert.ok(steps < 12, `${steps} steps`);
    });
  });

  it("meet keeps the points of both, and implies both", async () => {
    await holdsFor([sample, pairs], ({ points, ranges, zone }, related) => {
      const other = zoneOf(points, ranges, related);
      const both = zone.meet(other, boxOf(ranges));
      assertCovers(both, points);
      assert.ok(both!.leq(zone, boxOf(ranges)) && both!.leq(other, boxOf(ranges)));
    });
  });

  it("tightening a box keeps the points", async () => {
    await holdsFor([sample], ({ points, ranges, zone }) => {
      const box = boxOf(ranges);
      assert.ok(zone.tighten(box));
      for (const at of points) assertInRanges(tightened(ranges, box), at);
    });
  });

  it("a defined symbol is its source, shifted", async () => {
    await holdsFor([sample, between(-3, 3)], ({ points, zone }, offset) => {
      const defined = zone.define("t", "a", offset);
      const extended = points.map((at) => ({ ...at, t: [at.a[0] + BigInt(offset)] }));
      assertCovers(defined, extended);
      assert.ok(defined.boundOn("t", "a", freeBox()) === offset);
    });
  });

  it("copies, weak updates and projections follow the points", async () => {
    await holdsFor(
      [sample, moves, fc.subarray(SYMBOLS)],
      ({ points, ranges, zone }, made, gone) => {
        const after = zone.assign(made, (symbol) => !gone.includes(symbol), boxOf(ranges));
        const arrived = points.map((at) => moved(at, made));
        assertCovers(after, arrived);
        assert.ok(after.symbols.every((symbol) => made.has(symbol) || !gone.includes(symbol)));
      },
    );
  });

  it("pruning, rounding and keeping only the order lose no point", async () => {
    await holdsFor([sample], ({ points, ranges, zone }) => {
      assertCovers(zone.pruned(boxOf(ranges)), points);
      assertCovers(zone.rounded(), points);
      const wide = rangesOf(points, [SYMBOLS, SYMBOLS]);
      const order = zone.ordering(confluenceOf(ranges, ranges, wide));
      assertCovers(order, points);
      assert.ok(order.differences().every(({ bound }) => bound === 0 || bound === -1));
    });
  });

  it("forgets its oldest symbols, and keeps what they implied", () => {
    let zone = Zone.TOP;
    const last = MAX_SYMBOLS + 8;
    for (let index = 1; index <= last; index++)
      zone = zone.constrain({ x: `x${index - 1}`, y: `x${index}`, bound: -1 }, freeBox())!;
    assert.equal(zone.symbols.length, MAX_SYMBOLS);
    assert.equal(zone.boundOn("x0", `x${last}`, freeBox()), Infinity);
    assert.equal(zone.boundOn(`x${last - 20}`, `x${last}`, freeBox()), -20);
  });
});
