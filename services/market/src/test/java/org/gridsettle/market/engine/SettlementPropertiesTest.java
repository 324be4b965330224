package org.gridsettle.market.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.gridsettle.grid.model.BranchId;
import org.gridsettle.market.book.IntervalInputs;
import org.gridsettle.market.explain.Explanation;
import org.gridsettle.market.input.Bid;
import org.gridsettle.market.input.Block;
import org.gridsettle.market.input.CapacityOffer;
import org.gridsettle.market.input.Channel;
import org.gridsettle.market.input.EnergyRules;
import org.gridsettle.market.input.Flowgate;
import org.gridsettle.market.input.Origin;
import org.gridsettle.market.input.Outage;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Right;
import org.gridsettle.market.input.Scarcity;
import org.gridsettle.market.input.Subscription;
import org.gridsettle.market.input.Version;
import org.gridsettle.market.result.Amount;
import org.gridsettle.market.result.Charge;
import org.gridsettle.market.result.IntervalResult;

class SettlementPropertiesTest {
    private static final double ONE_CENT = 0.0101;

    @Property(tries = 100, seed = "4")
    void everyGroupSumsToZeroAndEveryAmountIsExplained(
            @ForAll long seed,
            @ForAll boolean losses,
            @ForAll EnergyRules.Tir tir,
            @ForAll EnergyRules.Reference reference) {
        TestMarket market = TestMarket.random(seed, rules(losses, tir, reference), bus -> bus + 1);
        List<BranchId> branches = market.grid().branchIds();
        market.add(new Right("holder", branches.get(0), 0.4)).add(new Flowgate("owner", branches.get(1), 0.5));
        branches.stream()
                .skip(2)
                .filter(branch -> branch.highBus() == 3)
                .forEach(branch -> market.add(new Outage(branch, null)));
        market.meter("house", 1, Channel.IMPORT, 3).meter("roof", 2, Channel.EXPORT, 2);
        market.versions.add(Version.of(new CapacityOffer("a0", 1, 30), TestMarket.SPAN, 1));
        market.versions.add(Version.of(new Subscription("a1", 2, 40, 900, 0), TestMarket.SPAN, 1));
        market.versions.add(Version.of(new Scarcity(), TestMarket.SPAN, 1));
        IntervalInputs inputs = market.load().inputs(0);
        IntervalEngine engine = new IntervalEngine();

        IntervalResult result = engine.settle(inputs);

        assertThat(TestMarket.amounts(result)).containsKeys("house energy", "house excess");
        assertThat(result.amounts().stream()
                        .collect(Collectors.groupingBy(
                                amount -> amount.charge().group(), Collectors.summingLong(Amount::minorUnits)))
                        .values())
                .containsOnly(0L);
        for (Amount amount : result.amounts()) {
            Explanation explanation = engine.explain(inputs, amount.account(), amount.charge());
            assertThat(explanation.amount()).isEqualTo(BigDecimal.valueOf(amount.minorUnits(), 2));
            assertThat(explanation.rounding().abs().doubleValue())
                    .as("%s", explanation)
                    .isLessThan(ONE_CENT);
        }
    }

    @Property(tries = 200, seed = "5")
    void tirAndRightsAgreeWithThePlainFormulas(
            @ForAll long seed,
            @ForAll boolean losses,
            @ForAll EnergyRules.Tir tir,
            @ForAll EnergyRules.Reference reference) {
        EnergyRules rules = rules(losses, tir, reference);
        TestMarket market = TestMarket.random(seed, rules, bus -> bus + 1);
        List<BranchId> branches = market.grid().branchIds();
        market.add(new Right("holder", branches.get(0), 0.4)).add(new Right("a1", branches.get(2), 1));
        IntervalResult result = market.first();
        Map<String, Double> amounts = TestMarket.amounts(result);

        PlainTir.amounts(market.grid(), market.all(Right.class), rules, result)
                .forEach((key, exact) ->
                        assertThat(amounts.getOrDefault(key, 0.0)).as(key).isCloseTo(exact, within(ONE_CENT)));
    }

    @Property(tries = 200, seed = "6")
    void cappedTirIsNeverNegativeAndLeavesNothingUnaccounted(
            @ForAll long seed, @ForAll EnergyRules.Reference reference) {
        IntervalResult result = TestMarket.random(seed, rules(false, EnergyRules.Tir.CAPPED, reference), bus -> bus + 1)
                .first();

        assertThat(result.amounts())
                .isNotEmpty()
                .noneMatch(amount ->
                        amount.charge() == Charge.UFE || (amount.charge() == Charge.TIR && amount.minorUnits() < 0));
    }

    @Property(tries = 100, seed = "7")
    void renumberingBusesChangesNoAmount(@ForAll long seed) {
        assertThat(TestMarket.amounts(TestMarket.random(seed, EnergyRules.DEFAULTS, bus -> (bus + 1) * 37 % 101)
                        .first()))
                .isEqualTo(TestMarket.amounts(TestMarket.random(seed, EnergyRules.DEFAULTS, bus -> bus + 1)
                        .first()));
    }

    @Property(tries = 50, seed = "8")
    void shufflingAndRepeatingEventsChangesNothing(@ForAll long seed) {
        Random random = new Random(seed);
        TestMarket market =
                TestMarket.random(seed, EnergyRules.DEFAULTS, bus -> bus + 1).meter("house", 1, Channel.IMPORT, 1);
        for (Bid bid : market.all(Bid.class)) {
            Bid other = new Bid(bid.account(), bid.bus(), List.of(new Block(random.nextInt(50), null)));
            Period period = random.nextBoolean() ? Period.ALWAYS : new Period(0, TestMarket.INTERVAL_SEC);
            market.versions.add(
                    new Version<>(other, period, random.nextInt(3), random.nextInt(4) == 0, Origin.UNKNOWN));
        }
        List<IntervalResult> inOrder = market.settle();

        market.versions.addAll(List.copyOf(market.versions));
        Collections.shuffle(market.versions, random);

        assertThat(market.settle()).hasSize(2).isEqualTo(inOrder);
    }

    @Property(tries = 30, seed = "9")
    void whatWasSolvedBeforeChangesNothing(@ForAll long seed) {
        IntervalEngine used = new IntervalEngine();
        used.settle(TestMarket.random(
                        seed, rules(true, EnergyRules.Tir.UNCAPPED, EnergyRules.Reference.DEMAND), bus -> bus + 1)
                .load()
                .inputs(0));
        TestMarket market = TestMarket.random(seed, EnergyRules.DEFAULTS, bus -> bus + 1);
        used.settle(market.load().inputs(0));

        market.meter("house", 2, Channel.IMPORT, 4);

        assertThat(used.settle(market.load().inputs(0))).isEqualTo(market.first());
    }

    private static EnergyRules rules(boolean losses, EnergyRules.Tir tir, EnergyRules.Reference reference) {
        return EnergyRules.DEFAULTS
                .with(EnergyRules.LOSSES, losses)
                .with(EnergyRules.TIR, tir)
                .with(EnergyRules.REFERENCE, reference);
    }
}
