package io.qsense.studies.internal.study;

import io.qsense.model.BathParameter;
import io.qsense.model.Coupling;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Operator;
import io.qsense.model.OperatorSum;
import io.qsense.model.Parameter;
import io.qsense.model.Population;
import io.qsense.model.Quantity;
import io.qsense.model.Readout;
import io.qsense.studies.internal.files.Outcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Translates a study of format 1 into the general model. */
final class PaperModel {
    private final Sensing sensing;
    private final Readout readout;
    private final Optional<Outcome> ground;
    private final boolean relaxes;

    /** With all three parameters of the bath. */
    private final Model full;

    PaperModel(Sensing sensing, Readout readout, Optional<Outcome> ground) {
        this.sensing = sensing;
        this.readout = readout;
        this.ground = ground;
        relaxes = sensing.ensemble().probe().background().relaxationRate() > 0;
        Model towardsMinus = Model.of(sensing.ensemble(), readout);
        List<Noise> noise = new ArrayList<>(towardsMinus.noise());
        if (relaxes && ground.equals(Optional.of(Outcome.PLUS))) {
            // The bath comes first, and T1 next.
            noise.set(
                    1,
                    Noise.of(
                            "lindblad",
                            OperatorSum.of(Operator.of(Coupling.SIGMA_PLUS)),
                            Map.of("rate", noise.get(1).value("rate"))));
        }
        full = changed(towardsMinus, towardsMinus.parameters(), noise);
    }

    /** A parameter of the bath is an unknown if it is estimated, spread or uncertain, and else a constant. */
    Physics physics(Units units) {
        List<Parameter> unknowns = new ArrayList<>();
        Map<String, Quantity> bath = new HashMap<>();
        Map<String, WrittenUnit> written = new HashMap<>();
        for (BathParameter each : BathParameter.values()) {
            Parameter spanned = full.parameters().get(full.indexOf(each.key()));
            Optional<Parameter> unknown = spanned.wanted() || spanned.range().width() > 0
                    ? Optional.of(spanned)
                    : Optional.ofNullable(sensing.uncertainty().get(each))
                            .map(deviation -> Parameter.gaussian(each.key(), spanned.center(), deviation));
            unknown.ifPresent(unknowns::add);
            bath.put(each.key(), unknown.isPresent() ? Quantity.named(each.key()) : Quantity.of(spanned.center()));
            written.put(each.key(), units.own(Units.Dimension.FREQUENCY));
        }
        List<Noise> noise = new ArrayList<>(full.noise());
        noise.set(0, Noise.of(noise.get(0).type(), noise.get(0).coupling(), bath));
        return new Physics(
                changed(full, unknowns, noise), written, Optional.of(readout), ground, relaxes, PulseTiming.NONE);
    }

    Estimand estimand() {
        Population ideal = Population.of(sensing.ensemble());
        Map<String, Double> uncertainty = new LinkedHashMap<>();
        sensing.uncertainty().forEach((parameter, deviation) -> uncertainty.put(parameter.key(), deviation));
        return new Estimand(
                ideal.withModel(full),
                Stream.of(BathParameter.values()).map(sensing.bath()::get).toList(),
                sensing.values(),
                uncertainty,
                sensing.precision(),
                Stream.of(BathParameter.values()).collect(Collectors.toMap(BathParameter::key, BathParameter::symbol)),
                Units.Dimension.FREQUENCY);
    }

    private static Model changed(Model model, List<Parameter> parameters, List<Noise> noise) {
        return Model.of(parameters, model.drift(), model.controls(), model.initial(), noise, model.measurement());
    }
}
