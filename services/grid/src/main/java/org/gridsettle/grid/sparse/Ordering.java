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
    private static final int STEPS_PER_INDEX = 300;

    private final int[] place;
    private final long eliminationSteps;

    private Ordering(int[] place, long eliminationSteps) {
        this.place = place;
        this.eliminationSteps = eliminationSteps;
    }

    /** Eliminates the index with the fewest neighbours left, the lowest on a tie, and joins those neighbours. */
    public static Ordering minimumDegree(SparseMatrix matrix, WorkBudget work) {
        int size = matrix.size();
        work.spend((long) STEPS_PER_INDEX * size);
        long eliminationSteps = 0;
        long factorEntries = 0;
        int[][] neighbours = matrix.neighbours();
        int[] place = new int[size];
        Arrays.fill(place, -1);
        NavigableSet<Long> byDegree = new TreeSet<>();
        for (int i = 0; i < size; i++) {
            byDegree.add(key(neighbours[i].length, i));
        }
        int[] scratch = new int[size];
        boolean[] inClique = new boolean[size];
        int placed = 0;
        while (placed < size) {
            int pivot = byDegree.first().intValue();
            byDegree.pollFirst();
            int[] clique = neighbours[pivot];

            place[pivot] = placed++;
            if (clique.length == size - placed) {
                // What is left is dense, so its order no longer matters.
                long rest = clique.length + 1L;
                eliminationSteps += rest * rest * rest / 3;
                work.requireRoomFor(factorEntries + rest * rest);
                for (int member : clique) {
                    place[member] = placed++;
                }
                break;
            }
            eliminationSteps += (long) clique.length * clique.length;
            factorEntries += 2L * clique.length;
            work.requireRoomFor(factorEntries);
            for (int member : clique) {
                inClique[member] = true;
                work.spend(STEPS_PER_INDEX / 2 + 2L * (neighbours[member].length + clique.length));
            }
            for (int member : clique) {
                byDegree.remove(key(neighbours[member].length, member));
                neighbours[member] = joined(member, neighbours[member], pivot, clique, inClique, scratch);
                byDegree.add(key(neighbours[member].length, member));
            }
            for (int member : clique) {
                inClique[member] = false;
            }
            neighbours[pivot] = new int[0];
        }
        return new Ordering(place, eliminationSteps);
    }

    private static int[] joined(int member, int[] own, int pivot, int[] clique, boolean[] inClique, int[] scratch) {
        int count = 0;
        for (int other : own) {
            if (other != pivot && !inClique[other]) {
                scratch[count++] = other;
            }
        }
        for (int other : clique) {
            if (other != member) {
                scratch[count++] = other;
            }
        }
        return Arrays.copyOf(scratch, count);
    }

    private static long key(int degree, int index) {
        return ((long) degree << 32) | index;
    }

    /** The multiplications of a factorisation in this order, if it needs no row exchanges. */
    long eliminationSteps() {
        return eliminationSteps;
    }

    int[] places() {
        return place;
    }
}
