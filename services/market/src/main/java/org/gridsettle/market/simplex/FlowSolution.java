package org.gridsettle.market.simplex;

/**
 * Quantities and the duals that support them.
 *
 * @param dispatchedMw by resource
 * @param flowsMw by branch
 * @param busPrices by bus
 * @param flowPrices by branch, the marginal cost of its flow: its bid and shadow price, signed like the flow
 */
@SuppressWarnings("ArrayRecordComponent")
public record FlowSolution(double[] dispatchedMw, double[] flowsMw, double[] busPrices, double[] flowPrices) {}
