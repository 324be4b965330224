package org.gridsettle.market.engine;

/**
 * Names a billing determinant: prices or quantities that one rule gives, and that charges, later rules or the result
 * tables are computed from.
 */
@SuppressWarnings("UnusedTypeParameter") // It types the value in a RuleContext.
record Determinant<T>(String name) {}
