package org.gridsettle.market.reactive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.gridsettle.market.input.ReactiveRules;
import org.gridsettle.market.result.Notice;
import org.gridsettle.market.result.ReactiveAward;
import org.gridsettle.market.result.WeightPayment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuctionTest {
    private static final double CENT = 0.005;

    private final ReactiveFixture paper = ReactiveFixture.paper();
    private final ReactiveFixture market = new ReactiveFixture();

    @ParameterizedTest
    @CsvSource({"0.1,25.3", "0.2,26.6", "0.3,27.9", "0.4,29", "0.5,30", "0.6,31", "0.7,32", "0.8,33", "0.9,34", "1,35"})
    void thePapersBidsClearAtTheMarginalScore(double weight, double clearingPrice) {
        List<ReactiveAward> awards = paper.clear(65, weight, null).awards();

        assertThat(awards.get(0).clearingPricePerMvarHour()).isCloseTo(clearingPrice, within(1e-9));
        assertThat(awards.stream().mapToDouble(ReactiveAward::awardedMvar).sum())
                .isCloseTo(65, within(1e-9));
    }

    @Test
    void withoutUnit11ThePaymentTableHasThePapersFigures() {
        paper.offers.removeIf(offer -> offer.unit().equals("G11"));

        List<WeightPayment> table = paper.clear(65, 0.25, null).payments();

        assertThat(table).hasSize(12 * 11);
        assertThat(payment(table, 0.3, 0)).isCloseTo(1555.86, within(2 * CENT));
        assertThat(payment(table, 0.1, 0)).isCloseTo(1558.62, within(2 * CENT));
        assertThat(payment(table, 0.1, 1)).isCloseTo(2417.40, within(2 * CENT));
    }

    @Test
    void anOpenWeightIsTheOneThatPaysLeastAtTheExpectedUtilization() {
        ReactiveClearing clearing = paper.clear(65, null, null);

        double least = clearing.payments().stream()
                .filter(row -> row.utilization() == 0.5)
                .mapToDouble(WeightPayment::paymentPerHour)
                .min()
                .orElseThrow();
        assertThat(payment(clearing.payments(), clearing.awards().get(0).weight(), 0.5))
                .isEqualTo(least);
    }

    @Test
    void whereEveryWeightPaysTheSameTheSmallestIsTaken() {
        market.stated("only", 20.1, 7.3, 30);

        assertThat(market.clear(11.7, null, null).awards().get(0).weight()).isZero();
    }

    @Test
    void scoresThatDifferOnlyByRoundingShareProRata() {
        market.stated("a", 0.3, 0, 30);
        market.stated("b", 0.1, 2, 10);

        assertThat(market.clear(20, 0.1, null).awards())
                .extracting(ReactiveAward::awardedMvar)
                .containsExactly(15.0, 5.0);
    }

    @Test
    void aNeedThatIsExactlyMetDoesNotReachTheNextUnit() {
        market.stated("a", 1, 0, 0.7);
        market.stated("b", 2, 0, 0.1);
        market.stated("c", 99, 0, 10);

        assertThat(market.clear(0.8, 0.0, null).awards().get(0).clearingPricePerMvarHour())
                .isEqualTo(2);
    }

    @Test
    void aShortageAwardsEverythingAndIsReported() {
        ReactiveClearing clearing = paper.clear(120, 0.3, null);

        assertThat(clearing.awards()).allMatch(award -> award.awardedMvar() == award.reserveMvar());
        assertThat(clearing.notices())
                .extracting(Notice::message)
                .containsExactly("shortage of reactive reserve: 120 Mvar are needed and only 99.8322 are offered");
    }

    @Test
    void aNeedWithoutOffersIsAShortageAndCostsNothing() {
        ReactiveClearing clearing = market.clear(10, null, null);

        assertThat(market.pay(clearing, 1).awards()).isEmpty();
        assertThat(clearing.notices()).hasSize(1);
    }

    @Test
    void anEnergyPriceAboveTheCapIsSetAside() {
        paper.rules = ReactiveRules.DEFAULTS.with(ReactiveRules.ENERGY_PRICE_CAP, OptionalDouble.of(13.0));

        ReactiveClearing clearing = paper.clear(65, 0.3, null);

        assertThat(clearing.awards()).extracting(ReactiveAward::unit).containsExactly("G11", "G13", "G2", "G5", "G8");
        assertThat(clearing.notices()).singleElement().satisfies(notice -> {
            assertThat(notice.kind()).isEqualTo(Notice.Kind.SET_ASIDE);
            assertThat(notice.message()).contains("'G1'", "energy_price_cap");
        });
    }

    @Test
    void aStatedReserveCannotExceedWhatTheUnitHas() {
        market.stated("boastful", 1, 1, 80);

        ReactiveClearing clearing = market.clear(10, 0.0, null);

        assertThat(clearing.awards().get(0).reserveMvar()).isEqualTo(50);
        assertThat(clearing.notices())
                .singleElement()
                .extracting(Notice::message)
                .asString()
                .contains("states a reserve of 80");
    }

    @Test
    void bboComesWithinATenthOfAPercentOfTheMeritOrderForTwentySeeds() {
        double[] reservesMvar = paper.offers.stream()
                .mapToDouble(offer -> Objects.requireNonNull(offer.reserveMvar()))
                .toArray();
        for (double weight : new double[] {0.1, 0.3, 0.4, 0.5, 1}) {
            double[] scores = paper.offers.stream()
                    .mapToDouble(offer -> offer.capacityPricePerMvarHour() + weight * offer.energyPricePerMvarh())
                    .toArray();
            double least = cost(scores, new MeritOrder(scores, reservesMvar).award(65));
            for (int seed = 0; seed < 20; seed++) {
                double[] awardsMvar = Biogeography.search(scores, reservesMvar, 65, seed);

                assertThat(Arrays.stream(awardsMvar).sum()).isCloseTo(65, within(1e-7));
                assertThat(IntStream.range(0, 6))
                        .allMatch(unit -> awardsMvar[unit] >= 0 && awardsMvar[unit] <= reservesMvar[unit]);
                assertThat(cost(scores, awardsMvar)).isBetween(least - 1e-6, least * 1.001);
            }
        }
    }

    @Test
    void bboPaysAsTheMeritOrderDoesAndIgnoresTheOrderOfOffers() {
        List<WeightPayment> exact = paper.clear(65, null, null).payments();
        paper.rules = ReactiveRules.DEFAULTS.with(ReactiveRules.SOLVER, ReactiveRules.Solver.BBO);

        ReactiveClearing searched = paper.clear(65, null, null);
        Collections.reverse(paper.offers);

        assertThat(paper.clear(65, null, null).awards()).isEqualTo(searched.awards());
        assertThat(exact)
                .allSatisfy(row -> assertThat(payment(searched.payments(), row.weight(), row.utilization()))
                        .isCloseTo(row.paymentPerHour(), within(CENT)));
    }

    private static double cost(double[] scores, double[] awardsMvar) {
        return IntStream.range(0, scores.length)
                .mapToDouble(unit -> scores[unit] * awardsMvar[unit])
                .sum();
    }

    private static double payment(List<WeightPayment> table, double weight, double utilization) {
        return table.stream()
                .filter(row -> row.weight() == weight && row.utilization() == utilization)
                .findFirst()
                .orElseThrow()
                .paymentPerHour();
    }
}
