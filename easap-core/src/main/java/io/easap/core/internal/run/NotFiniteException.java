package io.easap.core.internal.run;

import io.easap.api.Block;
import io.easap.api.Matrix;

/** Ends a sweep in which a NaN or an infinity came up. The driver turns it into a result. */
public final class NotFiniteException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NotFiniteException(String what) {
        super(what + " is NaN or infinite");
    }

    static void check(Matrix matrix, String what, Block block) {
        if (!matrix.isFinite()) {
            throw new NotFiniteException(what + " of block " + block);
        }
    }
}
