package org.gridsettle.market.input;

import org.jspecify.annotations.Nullable;

/** One step of an offer or bid. Without a price, an offer sells at the price floor and a bid buys at the cap. */
public record Block(double mw, @Nullable Double pricePerMwh) {}
