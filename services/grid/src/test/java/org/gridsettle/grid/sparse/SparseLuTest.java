package org.gridsettle.grid.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.gridsettle.grid.work.WorkBudget;
import org.gridsettle.grid.work.WorkLimitException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparseLuTest {
    private static final int SIZE = 60;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void solvesAnUnsymmetricSystemThatNeedsPivoting(int seed) {
        var random = new SplittableRandom(seed);
        var matrix = new SparseMatrix(SIZE);
        double[] x = random.doubles(SIZE).toArray();
        double[] product = new double[SIZE];
        double[] transposedProduct = new double[SIZE];
        for (int entry = 0; entry < 6 * SIZE; entry++) {
            int row = entry % SIZE;
            int column = entry < SIZE ? (row + 1) % SIZE : random.nextInt(SIZE);
            double value = random.nextDouble(-1, 1);
            matrix.add(row, column, value);
            product[row] += value * x[column];
            transposedProduct[column] += value * x[row];
        }
        SparseLu factors = SparseLu.of(matrix, WorkBudget.of("the test", ""));
        assertThat(factors.solve(product)).containsExactly(x, within(1e-9));
        assertThat(factors.solveTransposed(transposedProduct)).containsExactly(x, within(1e-9));
        double[][] columns = Arrays.stream(product)
                .mapToObj(value -> new double[] {0, value})
                .toArray(double[][]::new);
        assertThat(Arrays.stream(factors.solveColumns(columns))
                        .mapToDouble(row -> row[1])
                        .toArray())
                .containsExactly(x, within(1e-9));
    }

    @Test
    void aPatternThatFillsInReachesTheWorkLimitWhereAChainOfItsSizeDoesNot() {
        int size = 2_000;
        var random = new SplittableRandom(1);
        SparseMatrix chain = new SparseMatrix(size);
        SparseMatrix tangle = new SparseMatrix(size);
        for (int i = 0; i < size; i++) {
            for (int link = 1; link <= 3; link++) {
                chain.add(i, i, 2);
                chain.add(i, Math.max(0, i - link), -1);
                tangle.add(i, i, 2);
                tangle.add(i, random.nextInt(size), -1);
            }
        }

        assertThat(SparseLu.of(chain, new WorkBudget("factorising", "", 10_000_000))
                        .entries())
                .isLessThan(8 * size);
        assertThatThrownBy(() -> SparseLu.of(tangle, new WorkBudget("factorising", "", 10_000_000)))
                .isInstanceOf(WorkLimitException.class);
    }

    @Test
    void theOrderingKeepsAStarFreeOfFill() {
        var star = new SparseMatrix(SIZE);
        star.add(0, 0, SIZE);
        for (int leaf = 1; leaf < SIZE; leaf++) {
            star.add(leaf, leaf, 2);
            star.add(0, leaf, -1);
            star.add(leaf, 0, -1);
        }
        assertThat(SparseLu.of(star, WorkBudget.of("the test", "")).entries()).isEqualTo(3 * SIZE - 2);
    }
}
