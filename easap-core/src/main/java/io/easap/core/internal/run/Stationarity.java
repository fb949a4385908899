package io.easap.core.internal.run;

import io.easap.api.Block;
import io.easap.api.Matrix;
import io.easap.api.Point;
import io.easap.core.internal.subproblem.Model;
import io.easap.core.internal.subproblem.Subproblem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How far the last point is from being stationary.
 *
 * @param error the norm of the paper's error function, with each τ at the block's Lipschitz constant
 * @param stalled a group in which a joint step would lower J by far more than steps of its single blocks
 */
record Stationarity(double error, List<Block> stalled) {
    static final Stationarity UNKNOWN = new Stationarity(Double.NaN, List.of());

    private static final double NOTABLE = 1e-6;

    /** The length of a trial step, and how much it would lower J at least. */
    private record Trial(double length, double gain) {}

    static Stationarity of(LiveRun run, double objective) {
        try {
            Map<Block, Double> gains = new HashMap<>();
            Map<Block, Model> models = new HashMap<>();
            double sum = 0;
            for (Block block : run.problem().freeBlocks()) {
                Model model = model(run, block);
                Trial trial = trial(run, List.of(model), List.of(block));
                models.put(block, model);
                gains.put(block, trial.gain);
                sum += trial.length * trial.length;
            }
            for (List<Block> group : run.groups()) {
                double alone = group.stream()
                        .mapToDouble(block -> gains.getOrDefault(block, 0.0))
                        .sum();
                double enough = Math.max(1000 * alone, NOTABLE * Math.abs(objective));
                List<Model> own = group.stream().map(models::get).toList();
                if (group.size() > 1 && trial(run, own, group).gain > Math.max(enough, noise(own))) {
                    return new Stationarity(Math.sqrt(sum), group);
                }
            }
            return new Stationarity(Math.sqrt(sum), List.of());
        } catch (NotFiniteException cause) {
            return UNKNOWN;
        }
    }

    /** At an exact fit J is itself rounding, and so is any gain below this. */
    private static double noise(List<Model> models) {
        return 1e-20
                * models.stream()
                        .mapToDouble(model -> model.diagonal(0) * model.centre().dot(model.centre()))
                        .sum();
    }

    /** Returns the block's gradient with its Lipschitz constant as curvature, or with one found by backtracking. */
    private static Model model(LiveRun run, Block block) {
        Slice slice = run.slices(List.of(block)).get(0);
        Model model = slice.models.get(0);
        slice.begin();
        slice.expand((partial, same) -> {});
        double tau = slice.partial(0).lipschitz().orElseGet(() -> {
            GradientStep step = new GradientStep(slice, memory -> any -> 1, run, new Slots(Map.of()));
            return Search.first(step::descends);
        });
        slice.retreat();
        model.setCurvature(tau == 0 ? 1 : tau);
        return model;
    }

    private static Trial trial(LiveRun run, List<Model> models, List<Block> blocks) {
        Point live = run.point();
        Subproblem prox =
                new Subproblem(models, run.problem().terms(), live, Subproblem.Accuracy.TIGHT, new Slots(Map.of()));
        double gain = prox.termsValue();
        prox.minimise();
        gain -= prox.termsValue();
        double squared = 0;
        for (int index = 0; index < blocks.size(); index++) {
            Model model = models.get(index);
            Matrix move = live.get(blocks.get(index)).copy();
            move.add(-1, model.centre());
            live.get(blocks.get(index)).copyFrom(model.centre());
            squared += move.dot(move);
            gain -= model.gradient().dot(move) + model.diagonal(0) / 2 * move.dot(move);
        }
        return new Trial(Math.sqrt(squared), gain);
    }
}
