package org.gridsettle.reports.results;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.result.Notice;

/** Joins the notices of intervals, which come in order, into runs. */
final class NoticeRuns {
    private static final Comparator<NoticeRun> ORDER = Comparator.comparingLong(
                    (NoticeRun run) -> run.period().fromSec())
            .thenComparingLong(run -> run.period().toSec())
            .thenComparing(run -> run.notice().kind().name())
            .thenComparing(run -> run.notice().message())
            .thenComparing(run -> run.notice().origin().source())
            .thenComparingLong(run -> run.notice().origin().line());

    private final List<NoticeRun> ended = new ArrayList<>();
    private final Map<Notice, Period> latest = new HashMap<>();

    void add(Period interval, List<Notice> notices) {
        for (Notice notice : notices) {
            Period run = latest.get(notice);
            boolean continues = run != null && run.toSec() >= interval.fromSec();
            if (run != null && !continues) {
                ended.add(new NoticeRun(run, notice));
            }
            latest.put(notice, run != null && continues ? new Period(run.fromSec(), interval.toSec()) : interval);
        }
    }

    /** Writes {@code notices.csv}, and gives its rows. */
    List<NoticeRun> write(ResultFolder folder) throws IOException {
        List<NoticeRun> runs = new ArrayList<>(ended);
        latest.forEach((notice, period) -> runs.add(new NoticeRun(period, notice)));
        runs.sort(ORDER);
        folder.append(ResultFiles.NOTICES, runs);
        return runs;
    }
}
