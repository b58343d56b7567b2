package org.shockuq.run.cost;

import java.util.OptionalLong;
import org.shockuq.casefile.Case;
import org.shockuq.math.BadSetting;
import org.shockuq.output.Output;
import org.shockuq.output.Realisations;
import org.shockuq.problem.Problem;
import org.shockuq.run.method.Plan;
import org.shockuq.run.sampling.SamplingJob;
import org.shockuq.run.sampling.Shards;
import org.shockuq.run.sampling.Unit;
import org.shockuq.run.work.Progress;
import org.shockuq.spark.Cluster;
import org.shockuq.spark.TaskMemory;
import org.shockuq.spark.Tasks;
import org.shockuq.statistics.Tally;

/**
 * The bytes that a run needs, known before anything is solved.
 *
 * @param driver the driver's heap, beyond what Spark itself takes
 * @param executor what the tasks of an executor share
 * @param executorCore the heap of one task
 * @param disk the most that the checkpoints hold
 */
public record Memory(double driver, double executor, double executorCore, double disk) {
    /** The heap that a JVM with Spark needs for itself; Spark refuses less than 450 MiB. */
    public static final double OF_SPARK = 0.3e9;

    /** What Spark keeps of that at all times. The rest is room for its messages and for the collector. */
    private static final double LEAST_OF_SPARK = 0.1e9;

    /** Numbers per value in a tally beside its sketch and its sums, and about as many in the results. */
    private static final int MOMENTS = 4;

    private static final int RESULTS = 9;

    /** Of each value, while a task merges and sends its tallies; and at most in what a wave sends to the driver. */
    private static final int SKETCHES_IN_TASK = 4;

    private static final int SKETCHES_IN_WAVE = 2 * Tasks.COLLECTED;

    /** Of each byte of a data file: as it is, in a message and its broadcast, and as a map of doubles with its gaps. */
    private static final int COPIES_OF_DATA = 8;

    /** Copies of a state in a solver, with its faces and its start. */
    private static final int STATES = 6;

    /** Of each of its solves, on the driver: from every grid, as solved, extrapolated, and in the reported variables. */
    private static final int COPIES_OF_ESTIMATE = 8;

    /** Without the surrogates and the error estimates. */
    static Memory of(Plan plan, boolean sharded, double secondsPerSample) {
        double writing = (double) Double.BYTES
                * plan.runCase().size()
                * plan.outputs().all().stream()
                        .mapToInt(Output::arraysHeld)
                        .max()
                        .orElse(0);
        Memory drawn = ofSampling(plan, sharded, secondsPerSample);
        double data = COPIES_OF_DATA
                * plan.text().files().values().stream()
                        .mapToDouble(file -> file.length)
                        .sum();
        return drawn.plus(writing + data, data, writing, 0);
    }

    /** With room for more as well. A core does one thing at a time, so it needs only the greater of the two. */
    Memory plus(double onDriver, double onExecutor, double inTask, double onDisk) {
        return new Memory(driver + onDriver, executor + onExecutor, Math.max(executorCore, inTask), disk + onDisk);
    }

    private static Memory ofSampling(Plan plan, boolean sharded, double secondsPerSample) {
        Case runCase = plan.runCase();
        Problem problem = runCase.problem();
        double reported = (double) Double.BYTES * runCase.size();
        double solution = (double) Double.BYTES * problem.solutionSize();
        double state = (double) Double.BYTES * problem.stateSize();
        // A coefficient is held whole and along each axis, and a quantity with its last two readings.
        double medium = (double) Double.BYTES
                * (4.0
                                * problem.medium().coefficients().size()
                                * problem.shape().cells()
                        + 3.0 * problem.quantities().size());
        double solver = (STATES * state + medium) * problem.domain().batch();
        double sampled = runCase.sampled().size();
        double samples = (double) runCase.sampling().samples();

        double results = sampled * reported * (RESULTS + sums(plan) + 2 * Math.min(samples, Realisations.KEPT));
        double events = plan.outputs().events().stream()
                .mapToDouble(event -> event.to() - event.from())
                .sum();
        // The sums of a term of mlmc or mfmc are in a task, in its message, and on the driver with the pilots and the
        // results.
        double terms = (runCase.results().size() - sampled) * (2 * reported + Double.BYTES * events) * RESULTS;
        if (!sharded) {
            double block = sampled * Math.min(samples, Tally.BLOCK) * (solution + reported);
            return new Memory(
                    results + ofMergedTallies(plan) + 3 * terms,
                    0,
                    solver + Math.max(terms, block + SKETCHES_IN_TASK * ofSketches(plan)),
                    2 * levels(plan) * ofSketches(plan));
        }
        int unit = Unit.sizeFor(runCase, secondsPerSample);
        double solving = solver + sampled * unit * (solution + 3 * reported);
        double folding = 4
                * sampled
                * Double.BYTES
                * Shards.of(plan.outputs()).columns(0)
                * (rows(plan) + Math.min(samples, Tally.BLOCK));
        double round = Math.min(samples, (double) Unit.waveFor(plan.outputs(), unit, 1));
        double tallies = samples < Tally.BLOCK ? 0 : (samples > round ? 2 : 1) * rows(plan);
        return new Memory(
                results + 3 * terms,
                0,
                Math.max(solver + terms, Math.max(solving, folding)),
                (Math.min(samples, SamplingJob.UNDER_WAY * round) + tallies) * runCase.sampleBytes());
    }

    /** The same with room for the solves of the error estimates, at so many inputs. A task holds a batch on every grid. */
    Memory withEstimates(Problem problem, int inputs, int refinement) {
        double solution = (double) Double.BYTES * problem.solutionSize();
        double finest =
                problem.domain().batch() * Math.pow(refinement, problem.domain().dimensions());
        double task = inputs == 0 ? 0 : finest * (STATES * Double.BYTES * (double) problem.stateSize() + 2 * solution);
        return plus(COPIES_OF_ESTIMATE * inputs * solution, 0, task, 2 * inputs * solution);
    }

    /** One full sketch of every value. */
    private static double ofSketches(Plan plan) {
        return plan.runCase().sampleBytes()
                * (double) Math.min(
                        plan.runCase().sampling().samples(), plan.outputs().sketchRows());
    }

    /** The most full sketches in a tally: one for each level of the tree. */
    private static double levels(Plan plan) {
        return 1
                + Math.max(
                        0,
                        Math.log((double) plan.runCase().sampling().samples()
                                        / plan.outputs().sketchRows())
                                / Math.log(2));
    }

    /** What the driver holds when it merges: the tallies so far, and the results of the waves that are under way. */
    static double ofMergedTallies(Plan plan) {
        return ofSketches(plan) * (levels(plan) + SamplingJob.UNDER_WAY * Math.min(levels(plan), SKETCHES_IN_WAVE));
    }

    private static double sums(Plan plan) {
        return plan.runCase().sampled().stream()
                .mapToInt(result ->
                        plan.outputs().accumulated(result, Output::sums).size())
                .max()
                .orElse(0);
    }

    /** The numbers per value in a tally, where about half of the levels of the tree hold a branch. */
    private static double rows(Plan plan) {
        double samples = (double) plan.runCase().sampling().samples();
        double branches = 1 + Math.max(0, Math.log(samples / plan.outputs().sketchRows()) / Math.log(4));
        return branches * (Math.min(samples, plan.outputs().sketchRows()) + MOMENTS + sums(plan));
    }

    /** Whether this JVM has room for so many bytes. */
    static boolean fits(double bytes) {
        return bytes <= Runtime.getRuntime().maxMemory();
    }

    /** Whether the driver and an executor have room for it beside Spark. */
    boolean fits(Cluster cluster) {
        OptionalLong heap = cluster.executorHeap();
        return fits(OF_SPARK + driver + (heap.isEmpty() ? task() : 0))
                && heap.stream().allMatch(bytes -> OF_SPARK + task() <= (double) bytes);
    }

    private double task() {
        return executor + executorCore;
    }

    /** Refuses a run that is bound to run out of memory, even with one task at a time. */
    void require(Cluster cluster) {
        OptionalLong heap = cluster.executorHeap();
        require("--driver-memory", "the driver", heap.isEmpty() ? Math.max(driver, task()) : driver, (double)
                Runtime.getRuntime().maxMemory());
        heap.ifPresent(bytes -> require("--executor-memory", "an executor", task(), (double) bytes));
    }

    /** On one machine the tasks share the heap with the driver. */
    TaskMemory ofTasks(Cluster cluster) {
        return new TaskMemory(OF_SPARK + executor + (cluster.executorHeap().isEmpty() ? driver : 0), executorCore);
    }

    private static void require(String flag, String place, double needed, double given) {
        if (LEAST_OF_SPARK + needed > given) {
            throw new BadSetting(
                    flag,
                    "this case needs about " + Progress.gigabytes(OF_SPARK + needed) + " on " + place + ", which has "
                            + Progress.gigabytes(given)
                            + ". Raise it, or use fewer cells, output times, variables or methods.");
        }
    }
}
