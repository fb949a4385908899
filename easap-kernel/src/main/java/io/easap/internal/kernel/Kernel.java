package io.easap.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The choice of tiles: those on the Vector API where the JVM can run them well, and else ojAlgo's. The system property
 * {@code easap.kernel=ojalgo} asks for the latter.
 */
public final class Kernel {
    private static final String VECTOR = "vector";
    private static final String OJALGO = "ojalgo";

    /** The multiply-adds of a scalar loop that take about as long as compiling its vector form. */
    private static final long SCALAR_WORK = 40_000_000;

    private final String name;
    private final Tiles tiles;

    private static final class Standard {
        static final Kernel KERNEL = choose(System.getProperty("easap.kernel", VECTOR), SCALAR_WORK);
    }

    private Kernel(String name, Tiles tiles) {
        this.name = name;
        this.tiles = tiles;
    }

    /** Returns the kernel of this process, which is chosen on first use. */
    public static Kernel standard() {
        return Standard.KERNEL;
    }

    /**
     * Returns a new kernel, of the wanted name if possible. Each vector loop is warmed up after so many multiply-adds
     * on its scalar twin, or with 0 is used at once.
     */
    public static Kernel choose(String wanted, long scalarWork) {
        if (wanted.equals(OJALGO)) {
            return fallback();
        }
        if (!wanted.equals(VECTOR)) {
            log().warn("Ignoring easap.kernel={}: it must be {} or {}.", wanted, VECTOR, OJALGO);
        }
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return fallback("start Java with --add-modules jdk.incubator.vector for the fast one");
        }
        try {
            if (!compilesVectors()) {
                return fallback("the fast one needs fused multiply-add and the optimising compiler, and one is off");
            }
            Tiles tiles = Class.forName(Kernel.class.getPackageName() + ".VectorTiles")
                    .asSubclass(Tiles.class)
                    .getDeclaredConstructor()
                    .newInstance();
            Tiles twin = new ScalarTiles(tiles.lanes(), tiles.tallest());
            return new Kernel(VECTOR, scalarWork == 0 ? tiles : new WarmingTiles(twin, tiles, scalarWork));
        } catch (ReflectiveOperationException | LinkageError | IllegalArgumentException e) {
            return fallback("the fast one does not load on this JVM (" + e + ")");
        }
    }

    private static boolean compilesVectors() {
        HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return jvm != null
                && jvm.getVMOption("UseFMA").getValue().equals("true")
                && jvm.getVMOption("UseCompiler").getValue().equals("true")
                && jvm.getVMOption("TieredStopAtLevel").getValue().equals("4");
    }

    private static Kernel fallback(String advice) {
        log().warn("Using the slow ojAlgo kernel: {}.", advice);
        return fallback();
    }

    private static Kernel fallback() {
        return new Kernel(OJALGO, new OjAlgoTiles());
    }

    /** Not a constant, so that a run with nothing to say does not wait for logging to start. */
    private static Logger log() {
        return LoggerFactory.getLogger(Kernel.class);
    }

    /** Returns {@code vector} or {@code ojalgo}. */
    public String name() {
        return name;
    }

    public Tiles tiles() {
        return tiles;
    }
}
