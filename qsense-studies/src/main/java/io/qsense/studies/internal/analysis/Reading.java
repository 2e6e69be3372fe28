package io.qsense.studies.internal.analysis;

import io.qsense.control.internal.Signal;
import io.qsense.dynamics.ProbeState;
import io.qsense.metrology.Detector;
import io.qsense.metrology.QuantumFisher;
import io.qsense.model.Measurement;
import io.qsense.model.Population;
import java.util.List;
import java.util.stream.IntStream;

/** One member's final state as a readout sees it, beside the QFI of that state. */
record Reading(Signal signal, double qfi) {
    static List<Reading> of(Measurement measurement, Population members, List<ProbeState> states) {
        List<Detector> detectors = Detector.of(measurement, members);
        return IntStream.range(0, states.size())
                .mapToObj(i ->
                        new Reading(Signal.of(detectors.get(i).read(states.get(i))), QuantumFisher.of(states.get(i))))
                .toList();
    }

    /** Whether the signal moves strictly one way over readings in rising order of θ, at them and between them. */
    static boolean isMonotonic(List<Reading> readings) {
        double direction = Math.signum(readings.get(0).signal().slope());
        return readings.stream()
                        .allMatch(reading -> direction * reading.signal().slope() > 0)
                && IntStream.range(1, readings.size())
                        .allMatch(i -> direction
                                        * (readings.get(i).value()
                                                - readings.get(i - 1).value())
                                >= 0);
    }

    double value() {
        return signal.value();
    }

    double fisher() {
        return signal.fisher();
    }

    /** δ of one shot. */
    double uncertainty() {
        return 1 / Math.sqrt(fisher());
    }

    /** η = δ sqrt(F) − 1. */
    double distanceFromBound() {
        return Math.max(0, Math.sqrt(qfi / fisher()) - 1);
    }
}
