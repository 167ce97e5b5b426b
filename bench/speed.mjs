// usage: node bench/speed.mjs [headers] [lint] [footprint]
import { cpus } from 'node:os';
import { Bench } from 'tinybench';
import { printFootprint } from './footprint.mjs';
import { median, printTable } from './samples.mjs';

const wants = (group) => process.argv.length === 2 || process.argv.includes(group);

const duration = (ms) => (ms < 1 ? `${(ms * 1000).toFixed(2)} µs` : `${ms.toFixed(0)} ms`);

/** The two sides take turns, so that a change in the machine's load hits both. */
async function compare({ job, peer, ours, theirs, calls, rounds }) {
  const times = [];
  for (let round = 0; round < rounds; round++) {
    const bench = new Bench({
      time: 0,
      iterations: 1,
      warmup: round === 0,
      warmupTime: 0,
      warmupIterations: calls === 1 ? 1 : 20,
      throws: true,
    });
    for (const [name, task] of Object.entries({ ours, theirs })) {
      bench.add(name, task, { async: calls === 1 });
    }
    times.push((await bench.run()).map(({ result }) => result.latency.p50 / calls));
  }
  const ratio = median(times.map(([mine, other]) => other / mine));
  return [
    job,
    peer,
    ...[0, 1].map((side) => duration(median(times.map((pair) => pair[side])))),
    `${ratio.toFixed(2)}x`,
  ];
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}\n`);
const rows = [];
if (wants('headers')) {
  for (const job of (await import('./header-jobs.mjs')).headerJobs) rows.push(await compare(job));
}
if (wants('lint')) {
  for (const job of (await import('./lint-jobs.mjs')).lintJobs) rows.push(await compare(job));
}
printTable(['job', 'peer', 'this library', "the peer's time", 'speed-up'], rows);
if (wants('footprint')) printFootprint();
