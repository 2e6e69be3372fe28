package io.qsense.dynamics.internal;

import io.qsense.dynamics.internal.equations.Equations;
import io.qsense.dynamics.internal.machine.Engine;
import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.internal.support.Workers;
import io.qsense.model.Bath;
import io.qsense.model.Ensemble;
import io.qsense.model.UntrustedResultException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An ensemble cut into blocks. Blocks stay in memory between passes if all of them fit, and otherwise come and go. */
final class Batch implements AutoCloseable {
    private static final long MOST_SLOTS = 1 << 24;

    final Equations equations;
    private final Engine engine;
    private final List<Bath> members;
    private int slots;
    private int lanes = Machine.GROUP;
    private @Nullable Block[] resident = new Block[0];

    Batch(Engine engine, Equations equations, Ensemble ensemble) {
        this.engine = engine;
        this.equations = equations;
        this.members = ensemble.members();
    }

    String engineName() {
        return engine.name();
    }

    int members() {
        return members.size();
    }

    /** The first slot that a pass may use. */
    int firstSlot() {
        return Block.reservedSlots(equations);
    }

    /** How many slots every block can have while all stay in memory. */
    long residentSlots() {
        return engine.residentBytes() / ((long) Machine.BYTES_IN_A_LANE * (members() + Machine.GROUP));
    }

    /** Makes room for a pass. Growing loses what the blocks held. */
    void reserve(long needed) {
        if (needed <= slots) {
            return;
        }
        if (needed > MOST_SLOTS) {
            throw new UntrustedResultException(
                    "one pass over this pulse needs too much memory; use fewer segments or samples");
        }
        close();
        // Slack, because the need moves a little with the amplitudes from one iteration to the next.
        slots = (int) (needed + needed / 16);
        lanes = engine.lanes(members(), slots);
        boolean fits = (long) blocks() * lanes * slots * Machine.BYTES_IN_A_LANE <= engine.residentBytes();
        resident = new Block[fits || blocks() == 1 ? blocks() : 0];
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
    }

    private int blocks() {
        return (members() + lanes - 1) / lanes;
    }

    private Block open(int index) {
        int first = index * lanes;
        List<Bath> baths = members.subList(first, Math.min(members(), first + lanes));
        return new Block(engine.open(equations.programs(), lanes, baths.size(), slots), equations, baths, first);
    }
}
