package org.gridsettle.formats.matpower;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.gridsettle.market.input.Block;

/** One row of {@code gencost}, as the blocks of an offer. */
final class GeneratorCost {
    static final int CURVE_BLOCKS = 100;

    private static final int PIECEWISE = 1;
    private static final int POLYNOMIAL = 2;
    private static final int FIRST_VALUE_COLUMN = 5;
    // Published points are rounded, so a straight line can seem to bend a little.
    private static final double PRICE_ROUNDING = 1e-3;

    private final MatrixRow row;
    private final boolean piecewise;
    private final double[] values;

    GeneratorCost(MatrixRow row) {
        this.row = row;
        int model = row.width() < 4 ? 0 : row.whole(1, "the cost model");
        if (model != PIECEWISE && model != POLYNOMIAL) {
            throw new CaseException(row.line(), "a cost row starts with model 1 or 2, startup, shutdown and n");
        }
        piecewise = model == PIECEWISE;
        long count = row.whole(4, "n") * (piecewise ? 2L : 1L);
        if (count < (piecewise ? 4 : 0) || count > row.width() - 4) {
            throw new CaseException(row.line(), "the cost row's n does not fit its " + (row.width() - 4) + " values");
        }
        values = IntStream.range(0, (int) count)
                .mapToDouble(i -> row.finite(FIRST_VALUE_COLUMN + i, "a cost"))
                .dropWhile(coefficient -> !piecewise && coefficient == 0)
                .toArray();
    }

    /** Whether blocks can only approximate it. */
    boolean isCurved() {
        return !piecewise && values.length > 2;
    }

    static boolean isConvex(List<Block> blocks) {
        double[] prices = blocks.stream()
                .map(Block::pricePerMwh)
                .filter(Objects::nonNull)
                .mapToDouble(price -> price)
                .toArray();
        return IntStream.range(1, prices.length).allMatch(i -> prices[i] >= prices[i - 1] - PRICE_ROUNDING);
    }

    /** The output from {@code fromMw} to {@code toMw}. A curve is cut finely up to {@code fineUntilMw}. */
    List<Block> blocks(double fromMw, double toMw, double fineUntilMw) {
        if (piecewise) {
            return segments(fromMw, toMw);
        }
        if (!isCurved()) {
            return List.of(new Block(toMw - fromMw, values.length == 2 ? values[0] : 0));
        }
        double stepMw = (fineUntilMw - fromMw) / CURVE_BLOCKS;
        List<Block> blocks = new ArrayList<>();
        for (int i = 0; i < CURVE_BLOCKS; i++) {
            blocks.add(chord(fromMw + i * stepMw, stepMw));
        }
        if (toMw > fineUntilMw) {
            blocks.add(chord(fineUntilMw, toMw - fineUntilMw));
        }
        return blocks;
    }

    /** The cost of an output, less the no-load cost. */
    double costOf(double mw) {
        double toMw = Math.max(0, mw);
        return Math.signum(mw)
                * blocks(Math.min(0, mw), toMw, toMw).stream()
                        .mapToDouble(block -> block.mw() * Objects.requireNonNull(block.pricePerMwh()))
                        .sum();
    }

    /** The mean slope, as a divided difference: subtracting two costs would lose digits on a narrow block. */
    private Block chord(double fromMw, double widthMw) {
        double cost = 0;
        double slope = 0;
        for (double coefficient : values) {
            slope = slope * (fromMw + widthMw) + cost;
            cost = cost * fromMw + coefficient;
        }
        return new Block(widthMw, slope);
    }

    /** The first and last segments run on beyond their points, as in MATPOWER. */
    private List<Block> segments(double fromMw, double toMw) {
        List<Block> blocks = new ArrayList<>();
        double reachedMw = fromMw;
        double slope = Double.NaN;
        for (int i = 0; i + 3 < values.length; i += 2) {
            double widthMw = values[i + 2] - values[i];
            if (widthMw < 0) {
                throw new CaseException(row.line(), "the MW of a piecewise cost must rise from point to point");
            }
            if (widthMw > 0) {
                slope = (values[i + 3] - values[i + 1]) / widthMw;
            }
            double endMw = i + 5 < values.length ? Math.min(values[i + 2], toMw) : toMw;
            if (endMw > reachedMw && !Double.isNaN(slope)) {
                blocks.add(new Block(endMw - reachedMw, slope));
                reachedMw = endMw;
            }
        }
        if (blocks.isEmpty()) {
            throw new CaseException(row.line(), "the points of a piecewise cost all have the same MW");
        }
        return blocks;
    }
}
