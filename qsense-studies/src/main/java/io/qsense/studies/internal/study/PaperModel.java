package io.qsense.studies.internal.study;

import io.qsense.model.BathParameter;
import io.qsense.model.Model;
import io.qsense.model.Noise;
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
    private PaperModel() {}

    /** A parameter of the bath is an unknown if it is estimated, spread or uncertain, and else a constant. */
    static Physics physics(Sensing sensing, Readout readout, Optional<Outcome> ground, Units units) {
        Model full = Model.of(sensing.ensemble(), readout);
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
                Model.of(unknowns, full.drift(), full.controls(), full.initial(), noise, full.measurement()),
                written,
                Optional.of(readout),
                ground,
                sensing.ensemble().probe().background().relaxationRate() > 0);
    }

    static Estimand estimand(Sensing sensing, Readout readout) {
        Population ideal = Population.of(sensing.ensemble());
        Map<String, Double> uncertainty = new LinkedHashMap<>();
        sensing.uncertainty().forEach((parameter, deviation) -> uncertainty.put(parameter.key(), deviation));
        return new Estimand(
                ideal.withModel(Model.of(sensing.ensemble(), readout)),
                Stream.of(BathParameter.values()).map(sensing.bath()::get).toList(),
                sensing.values(),
                uncertainty,
                sensing.precision(),
                Stream.of(BathParameter.values()).collect(Collectors.toMap(BathParameter::key, BathParameter::symbol)),
                Units.Dimension.FREQUENCY);
    }
}
