package org.gridsettle.console.monitor;

import java.util.List;
import java.util.Map;
import org.gridsettle.pipeline.client.Stage;

/**
 * How the stages are doing, as seen from outside.
 *
 * @param isKnown false if Kafka has not answered for as long as it takes to call a stall
 * @param lagRecords of the stages that this instance has the right to look at; empty if the figures are stale
 */
public record PipelineState(boolean isKnown, Map<Stage, Long> lagRecords, List<Stall> stalls) {}
