// Avro's single-object encoding, as docs/topics.md describes it.
import { readFileSync } from 'node:fs';
import avro from 'avsc';

const FOLDER = new URL('../../../schemas/avsc/', import.meta.url);
const MARKER = 'c301';
const HEADER_BYTES = 10;

const read = (file) => JSON.parse(readFileSync(new URL(file, FOLDER), 'utf8'));

// A JavaScript number cannot hold every Avro long, and money must not be rounded.
const long = avro.types.LongType.__with({
  fromBuffer: (bytes) => bytes.readBigInt64LE(),
  toBuffer: (value) => {
    const bytes = Buffer.alloc(8);
    bytes.writeBigInt64LE(value);
    return bytes;
  },
  fromJSON: BigInt,
  toJSON: Number,
  isValid: (value) => typeof value === 'bigint',
  compare: (a, b) => Number(a > b) - Number(a < b),
});

/** Encodes and decodes a topic's events. It writes format 1, which every release reads. */
export function codec(topic) {
  const formats = read('index.json')
    .filter((entry) => entry.topic === topic)
    .map((entry) => ({
      header: MARKER + entry.fingerprint,
      type: avro.Type.forSchema(read(entry.file), {
        typeHook: (schema) => (schema === 'long' || schema.type === 'long' ? long : undefined),
      }),
    }));
  return {
    encode: (event) => Buffer.concat([Buffer.from(formats[0].header, 'hex'), formats[0].type.toBuffer(event)]),
    decode(bytes) {
      const header = bytes.toString('hex', 0, HEADER_BYTES);
      if (!header.startsWith(MARKER)) {
        throw new Error(`an event of ${topic} is not in Avro's single-object encoding`);
      }
      // A later format only adds fields at the end, so the latest one known here reads its start.
      const { type } = formats.find((format) => format.header === header) ?? formats.at(-1);
      const { value, offset } = type.decode(bytes, HEADER_BYTES);
      if (offset < 0) {
        throw new Error(`an event of ${topic} is cut off`);
      }
      return value;
    },
  };
}
