package io.easap.api;

import java.util.List;
import java.util.Locale;

/**
 * A function of several matrices with a prox in each, the general form of the paper's H. Where it has the form
 * {@code φ(A − P·B)}, write a {@link Penalty} instead, which also gets maps and joint steps. It is immutable, and
 * several threads may call it at once.
 */
public interface Coupling {
    /** Returns H at the arguments, which may be +∞. */
    double value(List<Matrix> arguments);

    /**
     * Overwrites {@code out} with a global minimiser over x of {@code step·H + ½‖x − v‖²}, where x takes the place of
     * the argument at {@code index} and the others are held.
     */
    void prox(int index, List<Matrix> arguments, Matrix v, double step, Matrix out);

    /**
     * Refuses blocks for which H makes no sense. It is called when a problem is built.
     *
     * @throws InputException with the rule that the blocks break
     */
    default void checkBlocks(List<Block> blocks) {}

    /** Returns what messages and summaries call this coupling. */
    default String name() {
        return getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }
}
