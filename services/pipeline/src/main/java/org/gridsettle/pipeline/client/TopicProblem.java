package org.gridsettle.pipeline.client;

/**
 * Something wrong with a topic.
 *
 * @param fatal true if the pipeline must not start with it
 * @param message names the topic, the fault and the way on
 */
public record TopicProblem(String topic, boolean fatal, String message) {}
