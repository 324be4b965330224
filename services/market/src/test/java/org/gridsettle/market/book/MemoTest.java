package org.gridsettle.market.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MemoTest {
    private final Memo<Integer, String> memo = new Memo<>(2, 30, (key, value) -> key);
    private final List<Integer> computed = new ArrayList<>();

    @Test
    void theLeastRecentlyUsedGoesFirst() {
        IntStream.of(9, 10, 11, 9, 8, 9, 11, 10).forEach(this::ask);

        assertThat(computed).containsExactly(9, 10, 11, 8, 10);
    }

    @Test
    void theLastFewStayWhateverTheyWeigh() {
        IntStream.of(500, 600, 500, 600, 700, 600, 500).forEach(this::ask);

        assertThat(computed).containsExactly(500, 600, 700, 500);
    }

    @Test
    void aComputationThatThrowsIsTriedAgain() {
        assertThatThrownBy(() -> memo.get(1, () -> {
                    throw new StackOverflowError();
                }))
                .isInstanceOf(StackOverflowError.class);

        assertThat(ask(1)).isEqualTo("1");
    }

    @Test
    void aSlowComputationHoldsUpNoOtherKeyAndIsNotEvicted() throws Exception {
        CompletableFuture<String> started = new CompletableFuture<>();
        CompletableFuture<String> answer = new CompletableFuture<>();
        FutureTask<String> slow = new FutureTask<>(() -> memo.get(1, () -> {
            started.complete("");
            return answer.join();
        }));
        new Thread(slow).start();
        started.join();

        IntStream.of(100, 200, 300).forEach(this::ask);
        answer.complete("slow");

        assertThat(ask(1)).isEqualTo("slow");
        assertThat(slow.get()).isEqualTo("slow");
    }

    private String ask(int key) {
        return memo.get(key, () -> {
            computed.add(key);
            return Integer.toString(key);
        });
    }
}
