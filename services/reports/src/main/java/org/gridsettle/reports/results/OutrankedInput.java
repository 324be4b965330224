package org.gridsettle.reports.results;

import org.gridsettle.market.input.Origin;
import org.gridsettle.market.input.Period;

/**
 * An input that lost to a later stamp: one row of {@code outranked.csv}.
 *
 * @param key the meter, unit or other key; empty for an input that has one key in a market
 * @param outrankedByMs the latest of the stamps that it lost to
 */
public record OutrankedInput(
        String topic, String key, Period period, long issuedAtMs, long outrankedByMs, Origin origin) {}
