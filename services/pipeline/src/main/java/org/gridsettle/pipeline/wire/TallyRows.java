package org.gridsettle.pipeline.wire;

import java.util.ArrayList;
import java.util.List;
import org.gridsettle.market.input.Channel;
import org.gridsettle.market.metering.Metered;
import org.gridsettle.market.metering.Series;
import org.gridsettle.market.metering.Tally;
import org.gridsettle.schemas.ReportedTally;

/** An interval's metered quantities as the rows of a report. */
final class TallyRows {
    private TallyRows() {}

    static List<ReportedTally> of(Metered metered) {
        List<ReportedTally> rows = new ArrayList<>(metered.size());
        metered.forEach((series, tally) -> rows.add(new ReportedTally(
                Labels.of(series.channel()),
                series.name(),
                series.bus(),
                tally.milliwattHours(),
                tally.meters(),
                tally.estimatedMeters(),
                tally.missingMeters(),
                tally.estimatedMilliwattHours())));
        return rows;
    }

    static Metered metered(List<ReportedTally> rows) {
        Metered metered = Metered.none();
        for (ReportedTally row : rows) {
            metered.add(
                    new Series(Labels.parse(Channel.class, row.getChannel()), row.getName(), row.getBus()),
                    new Tally(
                            row.getMilliwattHours(),
                            row.getMeters(),
                            row.getEstimatedMeters(),
                            row.getMissingMeters(),
                            row.getEstimatedMilliwattHours()));
        }
        return metered;
    }
}
