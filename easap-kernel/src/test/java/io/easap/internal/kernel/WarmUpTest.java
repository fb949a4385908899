package io.easap.internal.kernel;

import org.junit.jupiter.api.Test;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class WarmUpTest {
    private final Tiles scalar = new ScalarTiles(4, 8);
    private final Tiles vector = new ScalarTiles(4, 8);

    @Test
    void changesOverOnlyAfterEnoughWorkAndOnceTheVectorFormKeepsUp() throws InterruptedException {
        AtomicBoolean cold = new AtomicBoolean(true);
        CountDownLatch trials = new CountDownLatch(9);
        WarmUp loop = new WarmUp(scalar, vector, 100, (tiles, rows, length) -> {
            if (length == WarmUp.LONGEST && (tiles == vector) == cold.get()) {
                sleep(cold.get() ? 50 : 1);
                trials.countDown();
            }
        });
        assertThat(loop.tiles(9, 11)).isSameAs(scalar);
        assertThat(trials.getCount()).isEqualTo(9);
        assertThat(loop.tiles(1, 1)).isSameAs(scalar);
        trials.await();
        assertThat(loop.tiles(1, 1)).isSameAs(scalar);
        cold.set(false);
        while (loop.tiles(1, 1) == scalar) {
            Thread.sleep(1);
        }
        assertThat(loop.tiles(1, 1)).isSameAs(vector);
    }

    private static void sleep(int milliseconds) {
        long end = System.nanoTime() + milliseconds * 1_000_000L;
        while (System.nanoTime() < end) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
    }
}
