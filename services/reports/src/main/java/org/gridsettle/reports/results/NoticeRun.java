package org.gridsettle.reports.results;

import org.gridsettle.market.input.Period;
import org.gridsettle.market.result.Notice;

/** A notice that consecutive intervals repeat: one row of {@code notices.csv}. */
public record NoticeRun(Period period, Notice notice) {}
