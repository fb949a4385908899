package io.easap.core.methods;

import io.easap.api.method.Method;
import io.easap.api.method.Run;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.MethodProvider;

/** {@link Asap} from an extrapolated point, with Nesterov's weights {@code (t − 1)/t′} and a restart when J rises. */
public final class AcceleratedAsap implements Method {
    @Override
    public Runnable start(Run run) {
        Momentum momentum = new Momentum(run, new Asap().start(run));
        double[] t = run.memory().slot("t", 1);
        return () -> {
            double now = Math.max(1, t[0]);
            double next = (1 + Math.sqrt(1 + 4 * now * now)) / 2;
            t[0] = momentum.sweep((now - 1) / next) ? next : 1;
        };
    }

    /** Makes this known as {@code asap-accelerated}. */
    public static final class Provider extends MethodProvider {
        public Provider() {
            super("asap-accelerated", "asap with extrapolation and restarts");
        }

        @Override
        protected Method create(Arguments arguments) {
            return new AcceleratedAsap();
        }
    }
}
