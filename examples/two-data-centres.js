// An experiment with twintour/lab: what helps when two data centres are joined by an unreliable link?
// Usage: node examples/two-data-centres.js [OUTPUT_FOLDER]
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readProblem } from 'twintour';
import { plotSweep, sweep } from 'twintour/lab';

/**
 * The lower half of the hosts and the coordinator are in one data centre, and the upper half in the other. The link
 * between them adds 5 ms and loses messages in bursts (a Gilbert model): it is either up or down, and each message
 * may switch it. An outage lasts ten messages on average, and `lossPercent` of all messages fall into one.
 */
function twoDataCentres(lossPercent) {
  const recovery = 0.1;
  const failure = (recovery * lossPercent) / (100 - lossPercent);
  return ({ hosts, random }) => {
    const isRemote = (machine) => machine !== 'coordinator' && machine >= hosts / 2;
    let isDown = false;
    return ({ from, to }) => {
      if (isRemote(from) === isRemote(to)) return 0;
      if (random() < (isDown ? recovery : failure)) isDown = !isDown;
      return isDown ? null : 5;
    };
  };
}

/** Actors are placed on the hosts in order, so the lower half of the actors is in the first data centre. */
function mostlyLocal({ actor, actors, neighbours, random }) {
  const local = neighbours.filter((other) => other < actors / 2 === actor < actors / 2);
  const draw = (list) => list[Math.floor(random() * list.length)];
  const first = draw(local);
  return [first, draw((random() < 0.2 ? neighbours : local).filter((other) => other !== first))];
}

const problem = await readProblem(fileURLToPath(new URL('islands.csv', import.meta.url)));
const runs = await sweep(problem, {
  actors: 32,
  hosts: 4,
  seeds: 10,
  vary: {
    networkModel: Object.fromEntries([0, 10, 20].map((percent) => [percent, twoDataCentres(percent)])),
    pace: ['lockstep', 'free'],
    chooseMates: { random: undefined, 'mostly local': mostlyLocal },
  },
});

console.log('loss_percent,pace,mates,seed,seconds,generations,length');
for (const run of runs) {
  console.log([run.networkModel, run.pace, run.chooseMates, run.seed, run.seconds, run.generations, run.length].join());
}
const plot = plotSweep(runs, 'seconds', { name: problem.name, xLabel: 'loss between the data centres, %' });
writeFileSync(join(process.argv[2] ?? '.', 'two-data-centres.svg'), plot);
