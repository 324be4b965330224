package org.gridsettle.grid.sparse;

import java.util.Arrays;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.gridsettle.grid.work.WorkBudget;

/**
 * An order of elimination that keeps the factors sparse. EJML has none, and without one a large grid takes a thousand
 * times longer to factorise. It depends on the pattern alone, so matrices of one pattern can share it.
 */
public final class Ordering {
    private final int[] place;
    private final long eliminationSteps;

    private Ordering(int[] place, long eliminationSteps) {
        this.place = place;
        this.eliminationSteps = eliminationSteps;
    }

    /** Eliminates the index with the fewest neighbours left, the lowest on a tie, and joins those neighbours. */
    public static Ordering minimumDegree(SparseMatrix matrix, WorkBudget work) {
        var graph = new EliminationGraph(matrix, work);
        int[] place = new int[matrix.size()];
        long eliminationSteps = 0;
        long factorEntries = 0;
        for (int placed = 0; placed < place.length; ) {
            int pivot = graph.leastConnected();
            int[] clique = graph.neighbours(pivot);
            place[pivot] = placed++;
            long degree = clique.length;
            // No index has fewer neighbours, so the factors will end in a dense block of at least this size.
            work.requireRoomFor(factorEntries + degree * degree);
            if (degree == place.length - placed) {
                // What is left is dense, so its order no longer matters.
                for (int member : clique) {
                    place[member] = placed++;
                }
                eliminationSteps += degree * degree * degree / 3;
            } else {
                graph.eliminate(pivot, clique);
                eliminationSteps += degree * degree;
                factorEntries += 2 * degree;
            }
        }
        return new Ordering(place, eliminationSteps);
    }

    /** The multiplications of a factorisation in this order, if it needs no row exchanges. */
    long eliminationSteps() {
        return eliminationSteps;
    }

    int[] places() {
        return place;
    }

    /** The pattern of the rows and columns that are not yet eliminated. */
    private static final class EliminationGraph {
        private static final long STEPS_TO_RANK = 200;
        private static final long STEPS_PER_NEIGHBOUR = 2;

        private final WorkBudget work;

        /** By index. Only the first {@link #degrees} entries count; the rest is room to grow without garbage. */
        private final int[][] neighbours;

        private final int[] degrees;
        private final NavigableSet<Long> byDegree = new TreeSet<>();
        private final int[] scratch;
        private final boolean[] inClique;

        EliminationGraph(SparseMatrix matrix, WorkBudget work) {
            this.work = work;
            work.spend(STEPS_TO_RANK * matrix.size());
            neighbours = matrix.neighbours();
            degrees = Arrays.stream(neighbours).mapToInt(own -> own.length).toArray();
            scratch = new int[degrees.length];
            inClique = new boolean[degrees.length];
            for (int index = 0; index < degrees.length; index++) {
                byDegree.add(rank(index));
            }
        }

        int leastConnected() {
            return byDegree.first().intValue();
        }

        int[] neighbours(int index) {
            return Arrays.copyOf(neighbours[index], degrees[index]);
        }

        void eliminate(int pivot, int[] clique) {
            byDegree.remove(rank(pivot));
            neighbours[pivot] = new int[0];
            for (int member : clique) {
                inClique[member] = true;
            }
            for (int member : clique) {
                work.spend(STEPS_TO_RANK + STEPS_PER_NEIGHBOUR * (degrees[member] + clique.length));
                byDegree.remove(rank(member));
                join(member, pivot, clique);
                byDegree.add(rank(member));
            }
            for (int member : clique) {
                inClique[member] = false;
            }
        }

        private void join(int member, int pivot, int[] clique) {
            int count = 0;
            int[] own = neighbours[member];
            for (int i = 0; i < degrees[member]; i++) {
                if (own[i] != pivot && !inClique[own[i]]) {
                    scratch[count++] = own[i];
                }
            }
            for (int other : clique) {
                if (other != member) {
                    scratch[count++] = other;
                }
            }
            if (count > own.length) {
                neighbours[member] = new int[count + count / 2];
            }
            System.arraycopy(scratch, 0, neighbours[member], 0, count);
            degrees[member] = count;
        }

        private long rank(int index) {
            return ((long) degrees[index] << Integer.SIZE) | index;
        }
    }
}
