package io.qsense.dynamics.internal.machine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The programs that one machine runs, with the weights that they share. */
public record ProgramSet(List<Program> programs, Weights weights) {

    /** Collects programs and gives equal weights one index. */
    public static final class Builder {
        private final List<Program> programs = new ArrayList<>();
        private final Map<List<Double>, Integer> forms = new LinkedHashMap<>();

        /** The index of the weight {@code form[0] + Σ form[1 + i] × drive[i]}. */
        public int weight(double... form) {
            List<Double> key =
                    Arrays.stream(form).map(value -> value + 0.0).boxed().toList();
            return forms.computeIfAbsent(key, unused -> forms.size());
        }

        public Program add(List<List<Program.Term>> rows, boolean twoOperands) {
            Program program = new Program(programs.size(), twoOperands, rows);
            programs.add(program);
            return program;
        }

        public ProgramSet build() {
            return new ProgramSet(List.copyOf(programs), new Weights(List.copyOf(forms.keySet())));
        }
    }
}
