package io.qsense.dynamics.internal;

import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.internal.equations.Equations;
import io.qsense.dynamics.internal.equations.Lanes;
import io.qsense.dynamics.internal.machine.Engine;
import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.internal.support.MemoryBudget;
import io.qsense.internal.support.Text;
import io.qsense.internal.support.Workers;
import io.qsense.model.UntrustedResultException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A population's lanes, cut into blocks. Blocks stay in memory between passes if all of them fit, and otherwise come and go. */
final class Batch implements AutoCloseable {
    private static final long MOST_SLOTS = 1 << 24;

    final Lanes lanes;
    final Equations equations;
    private final Engine engine;

    private int slots;
    private int width = Machine.GROUP;
    private @Nullable Block[] resident = new Block[0];

    Batch(Engine engine, Lanes lanes) {
        this.engine = engine;
        this.lanes = lanes;
        this.equations = lanes.equations();
    }

    /** The same lanes on machines of their own. */
    Batch twin() {
        return new Batch(engine, lanes);
    }

    int threads() {
        return engine.threads();
    }

    String engineName() {
        return engine.name();
    }

    /** The members' states, from what {@link Block#readStates} stored for every lane. */
    List<ProbeState> states(double[][] paths) {
        return IntStream.range(0, lanes.members())
                .mapToObj(member -> Paths.state(paths, lanes.components(), lanes.directions(), member, 0))
                .toList();
    }

    /** The first slot that a pass may use. */
    int firstSlot() {
        return Block.reservedSlots(equations);
    }

    /** How many slots every block can have while all stay in memory. */
    long residentSlots() {
        return engine.residentBytes() / ((long) Machine.BYTES_IN_A_LANE * (lanes.size() + Machine.GROUP));
    }

    /** Makes room for a pass. Growing loses what the blocks held. */
    void reserve(long needed) {
        if (needed <= slots) {
            return;
        }
        close();
        // Slack, because the need moves a little with the amplitudes from one iteration to the next.
        int wanted = (int) Math.min(MOST_SLOTS, needed + needed / 16);
        width = engine.lanes(lanes.size(), wanted);
        long blockBytes = width * needed * Machine.BYTES_IN_A_LANE;
        if (needed > MOST_SLOTS
                || (engine.usesTheHeap() && blockBytes > Runtime.getRuntime().maxMemory() * 3 / 4)) {
            throw new UntrustedResultException(Text.format(
                    "one pass over this pulse needs %s MiB at once, which is too much memory; use fewer segments or samples, or a larger heap (-Xmx)",
                    blockBytes >> 20));
        }
        slots = wanted;
        boolean fits = (long) blocks() * width * slots * Machine.BYTES_IN_A_LANE <= engine.residentBytes();
        resident = new Block[fits || blocks() == 1 ? blocks() : 0];
        MemoryBudget.hold(this, (long) Math.max(1, resident.length) * width * slots * Machine.BYTES_IN_A_LANE);
    }

    /** Whether a block still holds in one pass what it held at the end of the one before. */
    boolean isResident() {
        return resident.length > 0;
    }

    /** The blocks in order, once a pass has opened them. */
    Block[] residentBlocks() {
        return Arrays.stream(resident).map(Objects::requireNonNull).toArray(Block[]::new);
    }

    void forEach(Consumer<Block> job) {
        Workers.forEach(blocks(), engine.threads(), index -> {
            if (isResident()) {
                Block block = Objects.requireNonNullElseGet(resident[index], () -> open(index));
                resident[index] = block;
                job.accept(block);
            } else {
                Block block = open(index);
                try (Machine unused = block.machine) {
                    job.accept(block);
                }
            }
        });
    }

    @Override
    public void close() {
        for (Block block : resident) {
            if (block != null) {
                block.machine.close();
            }
        }
        resident = new Block[0];
        slots = 0;
        MemoryBudget.release(this);
    }

    private int blocks() {
        return (lanes.size() + width - 1) / width;
    }

    private Block open(int index) {
        int first = index * width;
        int size = Math.min(width, lanes.size() - first);
        return new Block(engine.open(equations.programs(), width, size, slots), lanes, first, size);
    }
}
