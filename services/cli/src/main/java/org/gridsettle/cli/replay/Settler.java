package org.gridsettle.cli.replay;

import org.gridsettle.formats.Problems;
import org.gridsettle.formats.scenario.Scenario;
import org.gridsettle.reports.results.ResultWriter;

/** One way of settling a scenario. Every way gives the writer the same results. */
public interface Settler {
    /**
     * Reads the scenario, and gives the writer every interval in order, the meters and the readings that wait. The
     * caller finishes the writer.
     *
     * @param problems takes what the readers reject
     */
    void settle(Scenario scenario, Problems problems, ResultWriter results, ReplayProgress progress) throws Exception;
}
