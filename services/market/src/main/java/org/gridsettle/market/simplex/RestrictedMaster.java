package org.gridsettle.market.simplex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.gridsettle.grid.work.WorkBudget;
import org.gridsettle.market.lp.UnsolvableException;

/**
 * The best mixture of a few vertices, each with a cost and a displacement: it minimises the mixed cost plus half the
 * squared length of the mixed displacement. Vertices whose weight reaches zero are dropped.
 */
final class RestrictedMaster {
    /** Keeps the Newton system solvable when displacements are dependent; the step then runs to a boundary. */
    private static final double RIDGE = 1e-12;

    private static final class Vertex {
        final FlowSolution point;
        final double cost;
        final double[] displacement;
        final List<Double> products = new ArrayList<>();
        double weight;

        Vertex(FlowSolution point, double cost, double[] displacement) {
            this.point = point;
            this.cost = cost;
            this.displacement = displacement;
        }
    }

    private final List<Vertex> vertices = new ArrayList<>();
    private final WorkBudget work;

    RestrictedMaster(WorkBudget work) {
        this.work = work;
    }

    /** False when the vertex does not stay, as it cannot improve the mixture. */
    boolean add(FlowSolution point, double cost, double[] displacement) {
        // A vertex holds about five numbers for each branch, and each new one is mixed with all the others.
        long numbers = 5L * displacement.length * (vertices.size() + 1);
        work.requireRoomFor(numbers);
        work.spend(numbers / 2);
        var added = new Vertex(point, cost, displacement);
        added.weight = vertices.isEmpty() ? 1 : 0;
        for (Vertex other : vertices) {
            double product = BasisInverse.dot(displacement, other.displacement, displacement.length);
            other.products.add(product);
            added.products.add(product);
        }
        added.products.add(BasisInverse.dot(displacement, displacement, displacement.length));
        vertices.add(added);
        boolean dropped = true;
        while (dropped && vertices.size() > 1) {
            dropped = move(newtonStep());
        }
        return added.weight > 0;
    }

    double cost() {
        return vertices.stream()
                .mapToDouble(vertex -> vertex.weight * vertex.cost)
                .sum();
    }

    double[] mixed(Function<FlowSolution, double[]> part) {
        double[] base = part.apply(vertices.get(0).point);
        double[] mixed = base.clone();
        // As changes from one vertex, so that what all of them agree on stays exact.
        for (Vertex vertex : vertices) {
            double[] values = part.apply(vertex.point);
            for (int i = 0; i < mixed.length; i++) {
                mixed[i] += vertex.weight * (values[i] - base[i]);
            }
        }
        return mixed;
    }

    /** The change of weights, summing to zero, that would be best if they could be negative. */
    private double[] newtonStep() {
        int others = vertices.size() - 1;
        work.spend((long) others * others * (others / 3 + 20));
        Vertex last = vertices.get(others);
        var curvature = new DMatrixRMaj(others, others);
        var descent = new DMatrixRMaj(others, 1);
        double lastSlope = slope(last);
        for (int i = 0; i < others; i++) {
            List<Double> products = vertices.get(i).products;
            for (int j = 0; j < others; j++) {
                curvature.set(
                        i,
                        j,
                        products.get(j) - products.get(others) - last.products.get(j) + last.products.get(others));
            }
            curvature.add(i, i, RIDGE * (products.get(i) + last.products.get(others) + RIDGE));
            descent.set(i, lastSlope - slope(vertices.get(i)));
        }
        var step = new DMatrixRMaj(others, 1);
        if (!CommonOps_DDRM.solve(curvature, descent, step)) {
            throw new UnsolvableException("the losses could not be shared out between the marginal units");
        }
        double[] changes = Arrays.copyOf(step.data, others + 1);
        changes[others] = -Arrays.stream(changes).sum();
        return changes;
    }

    private double slope(Vertex vertex) {
        double slope = vertex.cost;
        for (int j = 0; j < vertices.size(); j++) {
            slope += vertices.get(j).weight * vertex.products.get(j);
        }
        return slope;
    }

    /** Goes as far as no weight turns negative, and tells whether one stopped it. */
    private boolean move(double[] changes) {
        double length = 1;
        int blocking = -1;
        for (int i = 0; i < changes.length; i++) {
            if (vertices.get(i).weight + length * changes[i] < 0) {
                length = Math.max(0, -vertices.get(i).weight / changes[i]);
                blocking = i;
            }
        }
        for (int i = 0; i < changes.length; i++) {
            vertices.get(i).weight += length * changes[i];
        }
        if (blocking >= 0) {
            vertices.remove(blocking).weight = 0;
            for (Vertex vertex : vertices) {
                vertex.products.remove(blocking);
            }
        }
        return blocking >= 0;
    }
}
