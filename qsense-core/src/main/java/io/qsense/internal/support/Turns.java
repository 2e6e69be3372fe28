package io.qsense.internal.support;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Decides which threads of a {@link Rendezvous} run. The thread that creates it has the first turn. */
final class Turns {
    /** A claim to a turn. Only a thread that has a turn may make {@code ready} true, and it must then stay true. */
    static final class Ticket {
        private final BooleanSupplier ready;
        private boolean called;

        Ticket(BooleanSupplier ready) {
            this.ready = ready;
        }
    }

    private final int atOnce;
    private final List<Ticket> queue = new ArrayList<>();
    private int running = 1;

    /** How often no thread could go on. */
    private long standstills;

    Turns(int atOnce) {
        this.atOnce = atOnce;
    }

    synchronized void enqueue(Ticket ticket) {
        queue.add(ticket);
    }

    /** The others count on this thread, so an interrupt is only passed on. */
    synchronized void await(Ticket ticket) {
        boolean interrupted = false;
        while (!ticket.called) {
            try {
                wait();
            } catch (InterruptedException later) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Ends the caller's turn. */
    synchronized void leave() {
        running--;
        callThoseReady();
        if (running == 0) {
            standstills++;
            callThoseReady();
        }
    }

    synchronized void pauseUntil(BooleanSupplier ready) {
        Ticket ticket = new Ticket(ready);
        enqueue(ticket);
        leave();
        await(ticket);
    }

    synchronized void pauseUntilStandstill() {
        long before = standstills;
        pauseUntil(() -> standstills > before);
    }

    private void callThoseReady() {
        for (Iterator<Ticket> tickets = queue.iterator(); running < atOnce && tickets.hasNext(); ) {
            Ticket ticket = tickets.next();
            if (ticket.ready.getAsBoolean()) {
                tickets.remove();
                ticket.called = true;
                running++;
                notifyAll();
            }
        }
    }
}
