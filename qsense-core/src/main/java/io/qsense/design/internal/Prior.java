package io.qsense.design.internal;

import io.qsense.model.InvalidInputException;
import io.qsense.model.Model;
import io.qsense.model.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.SobolSequenceGenerator;
import org.hipparchus.random.Well19937c;

/**
 * The declared priors, cut to where the model is physical. Draws are Sobol points under a random digital shift:
 * each is a fair draw, and a few of them cover the prior evenly.
 */
public record Prior(Model model, long seed) implements Belief {
    private static final int BITS = 52;
    private static final int TRIES_FOR_A_DRAW = 200;

    @Override
    public List<double[]> draw(int count, int stream) {
        List<Parameter> parameters = model.parameters();
        SobolSequenceGenerator sobol = new SobolSequenceGenerator(parameters.size());
        Well19937c random = Streams.random(seed, stream);
        long[] shifts = new long[parameters.size()];
        Arrays.setAll(shifts, i -> random.nextLong() >>> (Long.SIZE - BITS));
        List<double[]> draws = Stream.generate(sobol::nextVector)
                .limit((long) TRIES_FOR_A_DRAW * count)
                .map(point -> IntStream.range(0, point.length)
                        .mapToDouble(i -> parameters.get(i).quantile(shifted(point[i], shifts[i])))
                        .toArray())
                .filter(model::isPhysical)
                .limit(count)
                .toList();
        if (draws.size() < count) {
            throw new InvalidInputException(
                    "the model is unphysical nearly everywhere in its parameters' ranges; narrow them");
        }
        return draws;
    }

    private static double shifted(double share, long shift) {
        return Math.scalb(((long) Math.scalb(share, BITS) ^ shift) + 0.5, -BITS);
    }
}
