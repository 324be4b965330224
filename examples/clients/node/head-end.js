// Sends lines of meter,start,minutes,kwh from standard input as readings: node head-end.js HOST:PORT MARKET
import { createInterface } from 'node:readline';
import { codec } from './events.js';
import { connect, murmur2 } from './kafka.js';

const TOPIC = 'meter-readings';
const LINE = /^([^,]+),([^,]+(?:Z|[+-]\d\d:\d\d)),(\d+),(\d+)(?:\.(\d{1,6}))?$/;

const [servers, market] = process.argv.slice(2);
const readings = codec(TOPIC);

function parse(line, number) {
  const [, meter, start, minutes, kwh, decimals = ''] = LINE.exec(line) ?? [];
  if (Number.isNaN(Date.parse(start))) {
    throw new Error(`line ${number} is not meter,start,minutes,kwh with a UTC offset and up to six decimals`);
  }
  return {
    market,
    meter,
    start: BigInt(Date.parse(start)),
    stepSeconds: 60 * Number(minutes),
    milliwattHours: [BigInt(kwh + decimals.padEnd(6, '0'))],
    issuedAt: BigInt(Date.now()),
  };
}

const producer = connect(servers).producer({ createPartitioner: murmur2, allowAutoTopicCreation: false });
await producer.connect();
try {
  let number = 0;
  for await (const line of createInterface({ input: process.stdin })) {
    const event = parse(line, ++number);
    const message = { key: `${market}/${event.meter}`, value: readings.encode(event) };
    await producer.send({ topic: TOPIC, acks: -1, messages: [message] });
  }
} finally {
  await producer.disconnect();
}
