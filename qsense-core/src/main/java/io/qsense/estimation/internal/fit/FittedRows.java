package io.qsense.estimation.internal.fit;

import io.qsense.estimation.Fit;
import io.qsense.estimation.Observation;
import io.qsense.estimation.internal.likelihood.Channel;
import io.qsense.estimation.internal.likelihood.Likelihood;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;

/** The rows and the channels of a fit, beside what it predicts for them. */
public final class FittedRows {
    private final Inference fit;
    private final Map<Channel, Double> variances;
    private final Map<Channel, Channel.Line> lines = new HashMap<>();

    public FittedRows(Inference fit) {
        this.fit = fit;
        variances = fit.posterior().likelihood().variances(fit.prediction());
        variances.keySet().forEach(channel -> lines.put(channel, channel.calibration(fit.prediction())));
    }

    public List<Fit.Row> rows() {
        return fit.posterior().likelihood().rows().stream().map(this::row).toList();
    }

    public List<Fit.Channel> channels() {
        List<Fit.Channel> signals = new ArrayList<>();
        variances.forEach((channel, variance) -> channel.name().ifPresent(name -> {
            Channel.Line line = Objects.requireNonNull(lines.get(channel));
            Channel.Line error = channel.calibrationError(
                    fit.prediction(),
                    fit.intervals().boundedCovariance(),
                    variance / fit.posterior().dataWeight());
            OptionalDouble rms =
                    channel.hasKnownErrors() ? OptionalDouble.empty() : OptionalDouble.of(Math.sqrt(variance));
            signals.add(new Fit.Channel(name, line.offset(), error.offset(), line.scale(), error.scale(), rms));
        }));
        return signals;
    }

    private Fit.Row row(Likelihood.Row row) {
        Observation seen = row.observation();
        double chance = fit.prediction().chance(row.experiment(), seen.outcome());
        if (seen.shots() > 0) {
            return new Fit.Row(
                    seen.value(),
                    chance,
                    Math.sqrt(Math.max(chance * (1 - chance), 0.25 / seen.shots()) / seen.shots()));
        }
        Map.Entry<Channel, Double> own = variances.entrySet().stream()
                .filter(each -> each.getKey().holds(seen))
                .findFirst()
                .orElseThrow();
        return new Fit.Row(
                seen.value(),
                Objects.requireNonNull(lines.get(own.getKey())).at(chance),
                seen.error().orElse(Math.sqrt(own.getValue())));
    }
}
