// Scores a program's BC suite, then adds the tests that kill what it lets through.
import { generateSuite, loadSubject, scoreSuite, writeSuite } from 'fbdmut';

const subject = await loadSubject(process.argv[2], { scanTimeMs: 100 });
const { suite } = await generateSuite(subject, 'BC', { seed: 1 });

const score = await scoreSuite(subject, suite, { operators: 'all' });
for (const { location, change } of score.survivors) console.log(`survives: ${location}: ${change}`);

const stronger = [...suite, ...score.killers];
const { killRate } = await scoreSuite(subject, stronger, { operators: 'all' });
console.log(`kill rate: ${score.killRate.toFixed(1)} % before, ${killRate.toFixed(1)} % after`);
console.log(writeSuite(subject.machine, stronger));
