package org.shockuq.run.work;

import java.io.PrintWriter;
import java.util.function.BiConsumer;
import java.util.function.DoubleConsumer;
import java.util.function.LongSupplier;
import org.shockuq.math.Numbers;

/** Tells the user how a run is going: on one line that rewrites itself on a terminal, else in plain lines. */
public final class Progress {
    private static final double TERMINAL_SECONDS = 0.25;
    private static final double LOG_SECONDS = 5;

    private final PrintWriter out;
    private final boolean terminal;
    private long lastShown = System.nanoTime();
    private boolean lineOpen;

    public Progress(PrintWriter out, boolean terminal) {
        this.out = out;
        this.terminal = terminal;
    }

    /** A line that stays. */
    public void say(String line) {
        clear();
        out.println(line);
        out.flush();
    }

    /** Removes a line that would be rewritten. */
    public void clear() {
        out.print(lineOpen ? "\r\u001B[K" : "");
        out.flush();
        lineOpen = false;
    }

    /** Begins a stage that goes on from {@code first}; the result takes the amount done and the amount wanted. */
    private BiConsumer<Double, Double> begin(String name, String unit, double first) {
        long start = System.nanoTime();
        // A rate from the first step alone would mislead.
        lastShown = start;
        return (done, wanted) -> {
            long now = System.nanoTime();
            double rate = (done - first) / (1e-9 * (now - start));
            String pace = rate > 0
                    ? Numbers.brief(rate, 3) + " per second, " + duration((wanted - done) / rate) + " left"
                    : "at work for " + duration(1e-9 * (now - start));
            String line = name + ": " + Numbers.brief(done, done >= 1000 ? 16 : 3) + " of " + Numbers.brief(wanted, 16)
                    + " " + unit + ", " + pace;
            lastShown = now;
            if (terminal) {
                out.print("\r\u001B[K" + line);
                out.flush();
                lineOpen = true;
            } else {
                say(line);
            }
        };
    }

    /** Begins a solve from one time to another; the result takes the time after each step, and shows a few of them. */
    public DoubleConsumer inTime(String name, double from, double end) {
        BiConsumer<Double, Double> stage = begin(name, "in t", from);
        return time -> {
            if (isDue()) {
                stage.accept(time, end);
            }
        };
    }

    private boolean isDue() {
        return 1e-9 * (System.nanoTime() - lastShown) >= (terminal ? TERMINAL_SECONDS : LOG_SECONDS);
    }

    /** Begins a stage that counts samples, from {@code first} on. */
    public Count count(String name, long first) {
        return new Count(this, begin(name, "samples", (double) first));
    }

    /** A stage that counts samples. */
    public record Count(Progress progress, BiConsumer<Double, Double> stage) {
        public void show(long done, long wanted) {
            stage.accept((double) done, (double) wanted);
        }

        public void showIfDue(LongSupplier done, long wanted) {
            if (progress.isDue()) {
                show(done.getAsLong(), wanted);
            }
        }
    }

    /** A time as people say it. */
    public static String duration(double seconds) {
        if (seconds < 100) {
            return Numbers.brief(seconds < 0.01 && seconds > 0 ? 0.01 : seconds, seconds < 0.1 ? 1 : 2) + " s";
        }
        return seconds < 6000 ? Numbers.brief(seconds / 60, 2) + " min" : Numbers.brief(seconds / 3600, 2) + " h";
    }

    public static String gigabytes(double bytes) {
        return Numbers.brief(Math.max(0.01, bytes / 1e9), 2) + " GB";
    }
}
