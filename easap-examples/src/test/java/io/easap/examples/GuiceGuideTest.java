package io.easap.examples;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import io.easap.api.Options;
import io.easap.api.Penalty;
import io.easap.core.Catalog;
import io.easap.core.Solver;
import io.easap.core.guice.EasapBinder;
import io.easap.core.guice.EasapModule;
import io.easap.core.methods.Auto;
import io.easap.core.methods.Easap;
import io.easap.core.stepsizes.Lipschitz;
import io.easap.couplings.Lp;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The code that docs/guice.md quotes, beside that of {@link GuiceComposition}. */
class GuiceGuideTest {
    @Test
    void theModuleAloneGivesTheDefaults() {
        Injector injector = Guice.createInjector(new EasapModule());
        Solver solver = injector.getInstance(Solver.class);
        Penalty lp = injector.getInstance(Catalog.class).penalty("lp", Map.of("p", 0.5));

        assertThat(solver.method()).isInstanceOf(Auto.class);
        assertThat(lp).isEqualTo(new Lp(0.5));
    }

    @Test
    void aModuleReplacesTheDefaults() {
        Module paper = binder -> {
            EasapBinder easap = EasapBinder.in(binder);
            easap.useMethod("easap", Map.of());
            easap.useStepsize("lipschitz", Map.of("gamma", 3.0));
            easap.useOptions(Options.defaults().withStepTolerance(1e-6));
        };
        Solver solver = Guice.createInjector(new EasapModule(), paper).getInstance(Solver.class);

        assertThat(solver.method()).isInstanceOf(Easap.class);
        assertThat(solver.stepsize()).isEqualTo(new Lipschitz(3));
        assertThat(solver.options().stepTolerance()).isEqualTo(1e-6);
    }
}
