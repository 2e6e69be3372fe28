package io.qsense.dynamics.internal;

import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.internal.equations.Equations;
import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.dynamics.internal.machine.Program;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.hipparchus.util.MathArrays;

/**
 * The gradient of the discrete Taylor steps. The forward pass keeps one checkpoint for each window of steps, and the
 * backward pass recomputes a window at a time, so memory grows with the square root of the steps.
 *
 * <p>A step is y' = Σ v_k with v_k = (h/k) A v_(k−1). With w_K = p and w_(k−1) = p + (h/k) Aᵀ w_k, the co-state before
 * the step is w_0, and the step adds Σ (h/k) w_k · (∂A/∂c) v_(k−1) to the gradient.
 */
final class AdjointPass {
    private final Batch batch;
    private final Taylor taylor;
    private final Schedule schedule;
    private final Equations equations;
    private final Program identity;
    private final Program slopeRows;
    private final Program costateRate;
    private final int[] segmentOfStep;
    private final int order;
    private final int window;
    private final int windows;
    private final boolean withDuration;

    /** The slots of one segment's slopes. */
    private final int rows;

    // First slots.
    private final int state;
    private final int costate;
    private final int terms;
    private final int checkpoints;
    private final int slopes;
    private final int stretch;

    AdjointPass(Batch batch, Taylor taylor, Schedule schedule, boolean withDuration) {
        this.withDuration = withDuration;
        this.batch = batch;
        this.taylor = taylor;
        this.schedule = schedule;
        equations = batch.equations;
        identity = equations.program(Equations.Role.IDENTITY);
        slopeRows = equations.program(Equations.Role.SLOPES);
        costateRate = equations.program(Equations.Role.COSTATE_RATE);
        segmentOfStep = new int[schedule.totalSteps()];
        for (int segment = 0, step = 0; segment < schedule.pieces(); step += schedule.steps(segment++)) {
            Arrays.fill(segmentOfStep, step, step + schedule.steps(segment), segment);
        }
        order = taylor.commonOrder(schedule);
        window = Math.max(1, (int) Math.sqrt((double) segmentOfStep.length / order));
        windows = (segmentOfStep.length + window - 1) / window;
        rows = equations.slopes().size();
        state = batch.firstSlot();
        costate = state + Integrator.REGISTERS * equations.register();
        terms = costate + Integrator.REGISTERS * equations.register();
        checkpoints = terms + window * order * equations.register();
        slopes = checkpoints + windows * equations.variables();
        stretch = slopes + schedule.pieces() * rows;
    }

    Propagator.Gradient run(UnaryOperator<List<ProbeState>> costatesOf) {
        batch.reserve((long) stretch + 1);
        double[][] finalStates = new double[batch.lanes.size()][];
        batch.forEach(block -> {
            forward(block);
            block.readStates(state, finalStates);
        });
        List<ProbeState> costates = costatesOf.apply(batch.states(finalStates));
        // By each group's first lane, so that they are added in one order.
        SortedMap<Integer, double[]> groups = Collections.synchronizedSortedMap(new TreeMap<>());
        batch.forEach(block -> {
            if (!batch.isResident()) {
                forward(block);
            }
            backward(block, costates);
            block.read(slopes, stretch + 1 - slopes, read -> {
                for (int lane = read.from(); lane < block.end(read); lane += Machine.GROUP) {
                    groups.put(block.first + lane, share(block, read, lane / Machine.GROUP));
                }
            });
        });
        double[] sum = groups.values().stream().reduce(MathArrays::ebeAdd).orElseThrow();
        return new Propagator.Gradient(Arrays.copyOf(sum, sum.length - 1), sum[sum.length - 1]);
    }

    /** One group's gradient by the amplitudes, and last by the duration. */
    private double[] share(Block block, Block.Window read, int group) {
        int controls = schedule.pulse.controls();
        double[] share = new double[schedule.pieces() * controls + 1];
        for (int segment = 0; segment < schedule.pieces(); segment++) {
            block.addSlopes(read, segment * rows, group, share, segment * controls);
        }
        share[share.length - 1] = block.sumOfDerivatives(read, stretch - slopes, Equations.Slope.NONE, group);
        return share;
    }

    private void forward(Block block) {
        double[] drive = schedule.newDrive();
        block.restart(state, Integrator.REGISTERS);
        for (int step = 0; step < segmentOfStep.length; step++) {
            if (step % window == 0) {
                block.machine.copy(state, checkpoint(step), equations.variables());
            }
            schedule.drive(block.machine, segmentOfStep[step], drive);
            taylor.advance(block.machine, equations, equations.rate(), state, length(step), order);
        }
    }

    private void backward(Block block, List<ProbeState> costates) {
        Machine machine = block.machine;
        double[] drive = schedule.newDrive();
        block.restart(costate, Integrator.REGISTERS + window * order);
        block.writeCostates(costate, costates);
        for (int segment = 0; segment < schedule.pieces(); segment++) {
            machine.copy(Block.ZERO, slopes + segment * rows, rows);
        }
        machine.copy(Block.ZERO, stretch, 1);
        for (int first = (windows - 1) * window; first >= 0; first -= window) {
            int end = Math.min(first + window, segmentOfStep.length);
            machine.copy(checkpoint(first), term(first, 0), equations.variables());
            for (int step = first; step < end; step++) {
                schedule.drive(machine, segmentOfStep[step], drive);
                expand(machine, step, step + 1 < end);
            }
            for (int step = end - 1; step >= first; step--) {
                schedule.drive(machine, segmentOfStep[step], drive);
                stepBack(machine, step);
            }
        }
    }

    /** Stores v_1 to v_(K−1) of a step, and their sum with v_0 and v_K as v_0 of the next. */
    private void expand(Machine machine, int step, boolean hasNext) {
        for (int k = 1; k < order; k++) {
            machine.apply(equations.rate(), term(step, k - 1), Block.ZERO, term(step, k), length(step) / k);
        }
        if (hasNext) {
            int next = term(step + 1, 0);
            machine.apply(equations.rate(), term(step, order - 1), term(step, order - 1), next, length(step) / order);
            for (int k = order - 2; k >= 0; k--) {
                machine.apply(identity, term(step, k), next, next, 1);
            }
        }
    }

    private void stepBack(Machine machine, int step) {
        int slope = slopes + segmentOfStep[step] * rows;
        int inner = costate;
        for (int k = order; k >= 1; k--) {
            int outer = k == 1 ? costate : Taylor.stage(equations, costate, k);
            machine.apply(slopeRows, inner, term(step, k - 1), slope, slope, length(step) / k);
            machine.apply(costateRate, inner, costate, outer, length(step) / k);
            inner = outer;
        }
        if (withDuration) {
            // Stretching the step by a share ε adds ε h A y = ε v_1 to the state before it.
            machine.apply(equations.program(Equations.Role.OVERLAP), costate, term(step, 1), stretch, stretch, 1);
        }
    }

    private double length(int step) {
        return schedule.step(segmentOfStep[step]);
    }

    private int checkpoint(int step) {
        return checkpoints + step / window * equations.variables();
    }

    private int term(int step, int k) {
        return terms + (step % window * order + k) * equations.register();
    }
}
