package io.easap.core.guice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.Singleton;
import io.easap.api.Block;
import io.easap.api.InputException;
import io.easap.api.Listener;
import io.easap.api.Matrix;
import io.easap.api.Options;
import io.easap.api.Point;
import io.easap.api.Problem;
import io.easap.api.Result;
import io.easap.api.method.Memory;
import io.easap.api.method.StepsizeRule;
import io.easap.api.plugin.Plugin;
import io.easap.core.Catalog;
import io.easap.core.Parts;
import io.easap.core.Solver;
import io.easap.core.methods.Auto;
import io.easap.couplings.Gauss;
import io.easap.couplings.Lp;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EasapModuleTest {
    private static final Block X = new Block("x", 1, 1);
    private static final Problem PROBLEM = Problem.of(Parts.pull(X, 1, Matrix.ofColumn(8)));

    @Singleton
    static final class Tally {
        int calls;
    }

    record Counter(Tally tally) implements Listener {
        @Inject
        Counter {}

        @Override
        public void onIteration(Progress progress) {
            tally.calls++;
        }
    }

    record Fixed(Double tau) implements StepsizeRule {
        @Inject
        Fixed {}

        @Override
        public Stepsize start(Memory memory) {
            return step -> tau;
        }
    }

    private static final Module MINE = binder -> {
        binder.bind(Double.class).toInstance(2.0);
        EasapBinder easap = EasapBinder.in(binder);
        easap.addStepsize("fixed").to(Fixed.class);
        easap.addListener("counter").to(Counter.class);
        easap.addPenalty("root").toInstance(new Lp(0.5));
        easap.useMethod("easap", Map.of());
        easap.useStepsize("fixed", Map.of());
        easap.useOptions(Options.defaults().withMaxIterations(2));
    };

    @Test
    void aModuleAddsByNameAndReplacesTheDefaults() {
        Injector injector = Guice.createInjector(new EasapModule(), MINE);
        Result result = injector.getInstance(Solver.class).solve(PROBLEM, Point.zeros(List.of(X)));
        assertThat(result.get(X).get(0, 0)).isEqualTo(6);
        assertThat(injector.getInstance(Tally.class).calls).isEqualTo(3);
        assertThat(injector.getInstance(Catalog.class).penalty("root", Map.of()))
                .isEqualTo(new Lp(0.5));
    }

    @Test
    void twoInjectorsShareNothing() {
        Injector one = Guice.createInjector(new EasapModule(), MINE);
        Injector two = Guice.createInjector(new EasapModule(), MINE);
        Injector plain = Guice.createInjector(new EasapModule());
        one.getInstance(Solver.class).solve(PROBLEM, Point.zeros(List.of(X)));
        assertThat(two.getInstance(Tally.class).calls).isZero();
        assertThat(plain.getInstance(Solver.class).method()).isInstanceOf(Auto.class);
        assertThat(plain.getInstance(Catalog.class).plugins())
                .extracting(Plugin::name)
                .contains("lp")
                .doesNotContain("root");
    }

    @Test
    void aNameThatIsTakenIsRefused() {
        Module clash = binder -> EasapBinder.in(binder).addPenalty("lp").toInstance(new Gauss());
        assertThatThrownBy(() -> Guice.createInjector(new EasapModule(), clash).getInstance(Solver.class))
                .cause()
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("\"lp\" is provided twice", "Lp$Provider", "Gauss");
    }
}
