package io.easap.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    @ParameterizedTest
    @CsvSource({"2, 6", "4, 8", "8, 24"})
    void everyLoopGetsThroughItsDrill(int lanes, int tallest) throws InterruptedException {
        Set<String> changed = new HashSet<>();
        Tiles twin = new ScalarTiles(lanes, tallest);
        Tiles tiles = new WarmingTiles(spy(twin, new HashSet<>()), spy(twin, changed), 1);
        double[] zeros = new double[4 * lanes];
        while (changed.size() < 7) {
            tiles.dots(1, 1, zeros, 0, zeros, 0, 0, 1, zeros, 0, 0);
            tiles.updates(1, 1, zeros, 0, 0, zeros, 0, 0, 1, zeros, 0);
            tiles.addWeighted(1, 1, zeros, zeros, 0, zeros, 0);
            tiles.addWeightedSum(1, 1, zeros, zeros, 0, zeros, 0, zeros, 0);
            tiles.addColumns(1, 1, zeros, new int[1], 1, zeros, 0);
            tiles.copyObserved(1, zeros, 0, zeros, 0);
            tiles.addSquaredResiduals(1, zeros, 0, zeros, 0, zeros);
            Thread.sleep(1);
        }
        assertThat(changed).hasSize(7).contains("dots", "addSquaredResiduals");
    }

    /** Notes the names of the methods that this thread calls. */
    private static Tiles spy(Tiles tiles, Set<String> names) {
        Thread caller = Thread.currentThread();
        InvocationHandler handler = (proxy, method, arguments) -> {
            if (Thread.currentThread() == caller) {
                names.add(method.getName());
            }
            return method.invoke(tiles, arguments);
        };
        return (Tiles) Proxy.newProxyInstance(Tiles.class.getClassLoader(), new Class<?>[] {Tiles.class}, handler);
    }

    private static void sleep(int milliseconds) {
        long end = System.nanoTime() + milliseconds * 1_000_000L;
        while (System.nanoTime() < end) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
    }
}
