// Follows the ledger, and prints each account's balance in minor units: node billing.js HOST:PORT MARKET
import { randomUUID } from 'node:crypto';
import { codec } from './events.js';
import { connect } from './kafka.js';

const TOPIC = 'settlements';

const [servers, market] = process.argv.slice(2);
const ledger = codec(TOPIC);
const balances = new Map();
const appliedRevisions = new Map();
let entries = [];

function take(event) {
  if (event.market !== market || event.revision <= (appliedRevisions.get(event.start) ?? 0)) {
    return;
  }
  entries = event.part === 1 ? event.entries : entries.concat(event.entries);
  // Only a whole revision sums to zero.
  if (event.part === event.parts) {
    for (const { account, deltaMinorUnits } of entries) {
      balances.set(account, (balances.get(account) ?? 0n) + deltaMinorUnits);
    }
    appliedRevisions.set(event.start, event.revision);
    console.log([...balances.keys()].sort().map((account) => `${account}=${balances.get(account)}`).join(' '));
  }
}

// The balances are in memory, so each start reads from the beginning in a group of its own.
const consumer = connect(servers).consumer({
  groupId: `billing-${randomUUID()}`,
  readUncommitted: false,
  allowAutoTopicCreation: false,
});
await consumer.connect();
await consumer.subscribe({ topics: [TOPIC], fromBeginning: true });
await consumer.run({ autoCommit: false, eachMessage: async ({ message }) => take(ledger.decode(message.value)) });
