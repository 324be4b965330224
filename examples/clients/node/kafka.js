import kafkajs from 'kafkajs';
import lz4 from 'lz4js';

// The pipeline compresses what it writes with LZ4, for which KafkaJS has no codec of its own.
kafkajs.CompressionCodecs[kafkajs.CompressionTypes.LZ4] = () => ({
  decompress: async (bytes) => Buffer.from(lz4.decompress(bytes)),
});

export const connect = (servers) => new kafkajs.Kafka({ brokers: servers.split(','), logLevel: kafkajs.logLevel.ERROR });

/** The murmur2 partitioner of Kafka's Java client. */
export const murmur2 = kafkajs.Partitioners.DefaultPartitioner;
