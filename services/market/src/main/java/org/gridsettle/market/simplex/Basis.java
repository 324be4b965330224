package org.gridsettle.market.simplex;

import java.util.Arrays;
import org.gridsettle.grid.dc.DcNetwork;

/**
 * The constraints that hold with equality, and as many <em>marginal</em> resources, whose quantities follow from them.
 * The first constraints are the island balances; the rest are flows held at a break of their curve. Variables are
 * numbered resources first, then branches.
 */
final class Basis {
    private static final int NONE = -1;
    private static final int REFINEMENTS = 5;

    private final FlowProblem problem;
    private final DcNetwork network;
    private final int resourceCount;
    private final BasisInverse inverse = new BasisInverse();
    private int balances;

    /** By place: the marginal variable; and the constraint's island or branch, and its factor for each resource. */
    private final int[] marginals;

    private final int[] constraints;
    private final double[][] factors;

    /** By variable: its place among the marginals, and a flow's place among the constraints. */
    private final int[] marginalPlaces;

    private final int[] constraintPlaces;

    /** The resources' quantities at the last load flow, and what it gave. */
    private double[] lastDispatchedMw;

    private double[] lastFlowsMw;
    private double[] lastSurplusesMw;

    Basis(FlowProblem problem) {
        this.problem = problem;
        network = problem.flows.network();
        resourceCount = problem.resources.length;
        marginals = new int[resourceCount + 1];
        constraints = new int[resourceCount + 1];
        factors = new double[resourceCount + 1][];
        marginalPlaces = new int[resourceCount + network.branchCount()];
        Arrays.fill(marginalPlaces, NONE);
        constraintPlaces = marginalPlaces.clone();
        runLoadFlow(new double[resourceCount]);
    }

    int size() {
        return inverse.size();
    }

    int marginal(int place) {
        return marginals[place];
    }

    boolean isBinding(int flow) {
        return constraintPlaces[flow] != NONE;
    }

    /** Lets a resource that is no transfer balance its island. Only before any flow is held. */
    void addBalance(int resource) {
        int bus = problem.resources[resource].bus();
        problem.work.spend(network.busCount() + resourceCount + (long) size() * size() / 2);
        double[] delivered = new double[network.busCount()];
        for (int member : network.islandBuses(network.island(bus))) {
            delivered[member] = problem.flows.deliveryFactor(member);
        }
        addConstraint(network.island(bus), delivered, resource, delivered[bus]);
        balances++;
    }

    /** Adds a flow's constraint, with the flow itself as its marginal until {@link #exchange} finds another. */
    void bind(int flow) {
        constraintPlaces[flow] = size();
        addConstraint(flow - resourceCount, problem.flows.shiftFactors(flow - resourceCount), flow, -1);
    }

    private void addConstraint(int index, double[] factorsByBus, int marginal, double marginalFactor) {
        problem.work.requireRoomFor((size() + 1L) * resourceCount);
        double[] byResource = new double[resourceCount];
        problem.valuesAt(factorsByBus, byResource);
        double[] row = new double[size()];
        for (int place = 0; place < row.length; place++) {
            row[place] = byResource[marginals[place]];
        }
        constraints[size()] = index;
        factors[size()] = byResource;
        setMarginal(size(), marginal);
        inverse.append(row, marginalFactor);
    }

    /** Makes a marginal variable stand still, and lets a resource or a held flow move in its stead. */
    void exchange(int leaving, int entering) {
        int place = marginalPlaces[leaving];
        if (entering >= resourceCount) {
            int last = size() - 1;
            int released = constraintPlaces[entering];
            inverse.remove(released, place);
            setMarginal(place, marginals[last]);
            constraints[released] = constraints[last];
            factors[released] = factors[last];
            constraintPlaces[resourceCount + constraints[last]] = released;
            constraintPlaces[entering] = NONE;
            marginalPlaces[leaving] = NONE;
        } else if (entering != leaving) {
            double[] column = new double[size()];
            for (int constraint = 0; constraint < column.length; constraint++) {
                column[constraint] = factors[constraint][entering];
            }
            inverse.replaceColumn(place, inverse.times(column));
            setMarginal(place, entering);
            marginalPlaces[leaving] = NONE;
        }
    }

    private void setMarginal(int place, int variable) {
        marginals[place] = variable;
        marginalPlaces[variable] = place;
    }

    /**
     * Gives the marginal resources and the free flows the values that follow from all the others. A load flow checks the
     * result, and the inverse's gathered rounding is corrected until none shows.
     */
    void updateBasicValues(double[] valuesMw) {
        double[] residualsMw = residualsMw(valuesMw);
        for (int round = 0; round < REFINEMENTS && (round == 0 || exceedTolerance(residualsMw)); round++) {
            double[] moves = inverse.times(residualsMw);
            for (int place = 0; place < moves.length; place++) {
                valuesMw[marginals[place]] += moves[place];
            }
            runLoadFlow(Arrays.copyOf(valuesMw, resourceCount));
            residualsMw = residualsMw(valuesMw);
        }
        for (int place = balances; place < size(); place++) {
            lastFlowsMw[constraints[place]] = valuesMw[resourceCount + constraints[place]];
        }
        System.arraycopy(lastFlowsMw, 0, valuesMw, resourceCount, lastFlowsMw.length);
    }

    private boolean exceedTolerance(double[] residualsMw) {
        return Arrays.stream(residualsMw).anyMatch(mw -> Math.abs(mw) > problem.toleranceMw / 10);
    }

    private void runLoadFlow(double[] dispatchedMw) {
        double[] injectionsMw = problem.injectionsMw(dispatchedMw);
        lastDispatchedMw = dispatchedMw;
        lastFlowsMw = problem.flows.flowsMw(injectionsMw);
        lastSurplusesMw = problem.flows.surplusesMw(injectionsMw);
    }

    /** By constraint, how far it is from holding: as at the last load flow, less what the resources have moved since. */
    private double[] residualsMw(double[] valuesMw) {
        double[] residuals = new double[size()];
        for (int place = 0; place < residuals.length; place++) {
            int index = constraints[place];
            residuals[place] =
                    place < balances ? -lastSurplusesMw[index] : valuesMw[resourceCount + index] - lastFlowsMw[index];
        }
        for (int j = 0; j < resourceCount; j++) {
            if (valuesMw[j] != lastDispatchedMw[j]) {
                for (int place = 0; place < residuals.length; place++) {
                    residuals[place] -= factors[place][j] * (valuesMw[j] - lastDispatchedMw[j]);
                }
            }
        }
        return residuals;
    }

    /** Adds the change of duals that raises one marginal's price by 1 and leaves the others'. */
    void raise(int variable, double[] islandPrices, double[] flowPrices) {
        addDuals(inverse.row(marginalPlaces[variable]), islandPrices, flowPrices);
    }

    /** Adds the change of duals that raises each marginal's price by its own amount. */
    void raise(double[] byPlace, double[] islandPrices, double[] flowPrices) {
        addDuals(inverse.leftTimes(byPlace), islandPrices, flowPrices);
    }

    private void addDuals(double[] duals, double[] islandPrices, double[] flowPrices) {
        for (int place = 0; place < duals.length; place++) {
            if (place < balances) {
                islandPrices[constraints[place]] += duals[place];
            } else {
                flowPrices[constraints[place]] -= duals[place];
            }
        }
    }
}
