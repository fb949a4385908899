package io.easap.core.internal.run;

import io.easap.api.Matrix;
import io.easap.api.Quadratic;
import io.easap.api.method.Memory;
import io.easap.core.internal.subproblem.Model;
import java.util.HashMap;
import java.util.Map;

/**
 * Keeps the models of a {@link Slice} above its function. A lone quadratic block is its own model. Otherwise the
 * curvature is a multiple of the Gram matrices, or else of the identity, and the multiple is found by backtracking.
 */
final class Majorant {
    final Slice slice;
    private final double[] multiple;
    private final Map<Model, Matrix> grams = new HashMap<>();
    private boolean exact;

    Majorant(Slice slice, Memory memory) {
        this.slice = slice;
        this.multiple = memory.slot("curvature", 1);
    }

    /** Begins a step, and says whether the models will be the function itself. */
    boolean begin() {
        slice.begin();
        exact = slice.blocks.size() == 1 && slice.partial(0) instanceof Quadratic;
        return exact;
    }

    /** Centres the models at the live point, a little bolder than they last were. */
    void expand() {
        if (exact) {
            slice.expand((partial, model) -> model.setCurvature(((Quadratic) slice.partial(0)).grams()));
            return;
        }
        slice.expand((partial, model) -> {
            if (partial instanceof Quadratic quadratic) {
                grams.put(model, quadratic.grams().copy());
            }
        });
        slice.noteValue();
        boolean quadratic = grams.size() == slice.models.size();
        if (multiple[0] == 0) {
            multiple[0] = quadratic ? 1 : boldGuess();
        }
        multiple[0] = Math.max(0.7 * multiple[0], quadratic ? 1 : 1e-100);
        setCurvatures();
    }

    /** Returns a curvature that gives a long step, since backtracking soon corrects that. */
    private double boldGuess() {
        Model model = slice.models.get(0);
        double guess =
                model.gradient().norm() / (100 * Math.max(1, model.centre().norm()));
        return guess > 0 ? guess : 1;
    }

    /** Sets the models' curvatures again, which removes any proximal term. */
    void setCurvatures() {
        for (Model model : slice.models) {
            Matrix own = grams.get(model);
            if (exact) {
                model.setCurvature(((Quadratic) slice.partial(0)).grams());
            } else if (own == null || grams.size() < slice.models.size()) {
                model.setCurvature(multiple[0]);
            } else {
                Matrix scaled = own.copy();
                scaled.scale(multiple[0]);
                model.setCurvature(scaled);
            }
        }
    }

    /** Says whether the models held at the live point, and stiffens them for the next try if not. */
    boolean held() {
        if (exact || slice.staysUnderModels()) {
            return true;
        }
        multiple[0] *= 2.5;
        if (!Double.isFinite(multiple[0])) {
            throw new NotFiniteException("the curvature of block " + slice.blocks.get(0));
        }
        return false;
    }
}
