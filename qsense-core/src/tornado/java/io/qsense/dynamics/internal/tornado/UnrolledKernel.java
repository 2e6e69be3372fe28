package io.qsense.dynamics.internal.tornado;

import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.dynamics.internal.machine.Program;
import io.qsense.dynamics.internal.tornado.Instruction.Shape;
import io.qsense.internal.support.Resources;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import uk.ac.manchester.tornado.api.types.arrays.TornadoNativeArray;

/**
 * {@link DeviceKernel} with small programs as straight-line code. The shapes that the time loop repeats work on private
 * variables, which are loaded and stored once for each run of such shapes.
 *
 * <p>It is OpenCL C, and not bytecode as on the CPU, because TornadoVM reads a kernel's class file from the system class
 * path, where no generated class is.
 */
final class UnrolledKernel implements Kernel {
    private static final int LARGEST_PROGRAM = 800;
    private static final int LARGEST_TOTAL = 4 * LARGEST_PROGRAM;

    /** Two doubles each. A GPU's work item has registers for no more. */
    private static final int MOST_PRIVATE_SLOTS = 60;

    private final List<Program> programs;
    private final int width;
    private final List<Shape> repeated;
    private final String source;

    /** {@code sample} is the start of the run, which shows the shapes of its time loop. */
    UnrolledKernel(List<Program> programs, List<Instruction> sample, int membersInAWorkItem) {
        this.programs = programs;
        this.width = membersInAWorkItem;
        List<Shape> shapes = repeatedIn(sample);
        StraightLine code = StraightLine.onPrivateVariables();
        String cases = cases(shapes, code);
        // With only some of them private, every other instruction would load and store them all.
        boolean fits = code.privateSlots() <= MOST_PRIVATE_SLOTS
                && isSmall(shapes.stream()
                        .map(shape -> programs.get(shape.operation()))
                        .toList());
        repeated = fits ? shapes : List.of();
        source = definitions()
                + Resources.text(UnrolledKernel.class, "unrolled.cl")
                        .replace("// LOADS\n", fits ? code.loads() : "")
                        .replace("// SHAPES\n", fits ? cases : "")
                        .replace("// STORES\n", fits ? code.stores() : "")
                        .replace("// PROGRAMS\n", programCases());
    }

    static boolean isSmall(List<Program> programs) {
        return programs.stream().allMatch(program -> program.cost() <= LARGEST_PROGRAM)
                && programs.stream().mapToInt(Program::cost).sum() <= LARGEST_TOTAL;
    }

    @Override
    public int word(Shape shape) {
        int index = repeated.indexOf(shape);
        return index < 0 ? shape.operation() : programs.size() + index;
    }

    @Override
    public int[] code() {
        return new int[0];
    }

    @Override
    public String source() {
        return source;
    }

    @Override
    public int membersInAWorkItem() {
        return width;
    }

    /** In a fixed order, so that equal runs share a compiled kernel. */
    private static List<Shape> repeatedIn(List<Instruction> sample) {
        Map<Shape, Long> uses = sample.stream()
                .map(Instruction::shape)
                .filter(shape -> !shape.isMove())
                .collect(Collectors.groupingBy(shape -> shape, Collectors.counting()));
        return uses.entrySet().stream()
                .filter(use -> use.getValue() > 1)
                .map(Map.Entry::getKey)
                .sorted(Comparator.comparing(Shape::toString))
                .toList();
    }

    private String cases(List<Shape> shapes, StraightLine code) {
        return IntStream.range(0, shapes.size())
                .mapToObj(index -> code.asCase(
                        programs.size() + index, programs.get(shapes.get(index).operation()), shapes.get(index)))
                .collect(Collectors.joining());
    }

    private String programCases() {
        return programs.stream()
                .map(program ->
                        StraightLine.onMemory().asCase(program.id(), program, new Shape(program.id(), 0, 0, 0, 0)))
                .collect(Collectors.joining());
    }

    private String definitions() {
        return Map.ofEntries(
                        Map.entry("WIDTH", width),
                        Map.entry("GROUP", Machine.GROUP),
                        Map.entry("ARRAY_HEADER", TornadoNativeArray.ARRAY_HEADER),
                        Map.entry("FIRST_SHAPE", programs.size()),
                        Map.entry("MEMBERS", DeviceKernel.MEMBERS),
                        Map.entry("SLOTS", DeviceKernel.SLOTS),
                        Map.entry("END", DeviceKernel.END),
                        Map.entry("SENT_ROW", DeviceKernel.SENT_ROW),
                        Map.entry("SENT_ROWS", DeviceKernel.SENT_ROWS),
                        Map.entry("SENT_MEMBER", DeviceKernel.SENT_MEMBER),
                        Map.entry("SENT_MEMBERS", DeviceKernel.SENT_MEMBERS),
                        Map.entry("HEADER", DeviceKernel.HEADER),
                        Map.entry("INSTRUCTION", DeviceKernel.INSTRUCTION),
                        Map.entry("COPY", DeviceKernel.COPY),
                        Map.entry("FILL", DeviceKernel.FILL),
                        Map.entry("LOAD", DeviceKernel.LOAD))
                .entrySet()
                .stream()
                .map(constant -> "#define " + constant.getKey() + " (" + constant.getValue() + ")\n")
                .sorted()
                .collect(Collectors.joining());
    }
}
