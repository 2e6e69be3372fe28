package io.qsense.studies.internal.study;

import io.qsense.internal.support.Hints;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Model;
import io.qsense.model.Parameter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Values of parameters on the command line, as in {@code sigma=0.5MHz,tau=20}. */
final class Assignments {
    private Assignments() {}

    static double[] parse(Study study, List<String> lists) {
        Model model = study.model();
        double[] values = model.center();
        Set<String> named = new HashSet<>();
        List<String> items =
                lists.stream().flatMap(list -> Stream.of(list.split(",", -1))).toList();
        for (String item : items) {
            String[] sides = (items.size() == 1 ? withName(item, model) : item).split("=", -1);
            if (sides.length != 2) {
                throw new InvalidInputException(Hints.quoted(item)
                        + " is not NAME=VALUE; write such pairs with commas between them, and a point in each decimal");
            }
            String name = sides[0].strip();
            if (study.physics().writtenUnits().containsKey(name)
                    && !study.parameterNames().contains(name)) {
                throw new InvalidInputException(
                        name + " is a constant of this study; change its value in the study, or give it a range there");
            }
            int index = model.indexOf(name);
            if (!named.add(name)) {
                throw new InvalidInputException(name + " is given twice; remove one");
            }
            try {
                values[index] = study.units().parse(sides[1], study.unitOf(name).dimension());
            } catch (InvalidInputException invalid) {
                throw new InvalidInputException(name + ": " + invalid.getMessage(), invalid);
            }
        }
        model.requirePhysical(values);
        return values;
    }

    /** A value alone is that of the one wanted parameter. */
    private static String withName(String item, Model model) {
        List<Parameter> wanted =
                model.parameters().stream().filter(Parameter::wanted).toList();
        return wanted.size() == 1 && !item.contains("=") ? wanted.get(0).name() + "=" + item : item;
    }
}
