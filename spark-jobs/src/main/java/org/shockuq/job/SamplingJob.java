package org.shockuq.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Location;
import org.shockuq.casefile.Method;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Cores;
import org.shockuq.math.Numbers;
import org.shockuq.random.Sampler;
import org.shockuq.statistics.Tally;
import org.shockuq.store.Folder;
import org.shockuq.store.RunWriter;
import scala.Tuple2;

/** The one Spark job that gives every method's statistics. It runs in waves, with a checkpoint after each. */
final class SamplingJob {
    private static final String STAGE = "sampling";
    /** Task results that one task merges, and the most that the driver merges. */
    private static final int FAN_IN = 16;

    private static final int COLLECTED = 4;
    /** A tolerance is first tested here: fewer samples would misjudge the variance. */
    private static final long FIRST_MILESTONE = 1024;

    /**
     * All that has been drawn.
     *
     * @param milestone the count at which the tolerance is tested next; 0 once it has been met
     */
    record Drawn(long samples, long milestone, List<Strand> strands) {
        Tallies tallies(Case runCase, Method method) {
            int chunks = strands.size() / runCase.sampled().size();
            int first = runCase.sampled().indexOf(method) * chunks;
            return new Tallies(strands.subList(first, first + chunks).stream()
                    .map(Strand::tally)
                    .toList());
        }

        Strand head(Case runCase, Method method) {
            return strands.get(runCase.sampled().indexOf(method)
                    * (strands.size() / runCase.sampled().size()));
        }
    }

    private final Session session;
    private final Case runCase;
    private final RunWriter writer;

    SamplingJob(Session session, Case runCase, RunWriter writer) {
        this.session = session;
        this.runCase = runCase;
        this.writer = writer;
    }

    /** {@code secondsPerSample} is a guess, which sizes the first wave. */
    Drawn run(List<SamplingTask.Source> sources, double secondsPerSample) {
        long wanted = runCase.sampling().samples();
        CaseCache.offer(runCase);
        return session.cluster().withBroadcast(new SamplingTask.Plan(runCase.text(), sources), plan -> {
            Drawn drawn = resumed();
            BiConsumer<Double, Double> progress =
                    session.progress().begin("sampling", "samples", (double) drawn.samples);
            double waveSamples =
                    0.3 * session.checkpointSeconds() * session.cluster().partitions() / secondsPerSample;
            while (drawn.samples < wanted && drawn.milestone > 0) {
                long start = System.nanoTime();
                long first = drawn.samples;
                long goal = Math.min(wanted, drawn.milestone);
                long round = (long) session.cluster().partitions() * Tally.BLOCK;
                long end = goal - first < 1.3 * waveSamples
                        ? goal
                        : Math.min(goal, first + round * (long) Math.ceil(Math.max(1, waveSamples / round)));
                drawn = tested(new Drawn(
                        end,
                        drawn.milestone,
                        Strand.joined(Stream.concat(drawn.strands.stream(), wave(plan, first, end).stream()))));
                requireSaved(drawn);
                writer.checkpoints().save(STAGE, drawn);
                progress.accept(
                        (double) end, (double) (drawn.milestone == 0 ? end : Math.min(wanted, drawn.milestone)));
                waveSamples = (end - first) * session.checkpointSeconds() / (1e-9 * (System.nanoTime() - start));
            }
            return drawn;
        });
    }

    private Drawn resumed() {
        long wanted = runCase.sampling().samples();
        Optional<Drawn> found = writer.checkpoints().load(STAGE, Drawn.class);
        if (found.isPresent() && found.get().samples > wanted && !session.force()) {
            throw new BadSetting(
                    "mc.samples",
                    "is below the " + found.get().samples
                            + " samples that an unfinished run in this folder has drawn. Choose another folder with --out, or discard them with --force.");
        }
        Optional<Drawn> saved = found.filter(drawn ->
                drawn.samples <= wanted && drawn.strands.get(0).files().stream().allMatch(writer::holds));
        if (saved.isEmpty()) {
            return new Drawn(0, runCase.sampling().tolerance() > 0 ? FIRST_MILESTONE : Long.MAX_VALUE, List.of());
        }
        Drawn drawn = saved.get();
        session.progress().say("sampling: resuming with " + drawn.samples + " samples done");
        if (drawn.samples == wanted) {
            return drawn;
        }
        return new Drawn(
                drawn.samples - drawn.samples % Tally.BLOCK,
                drawn.milestone,
                drawn.strands.stream()
                        .map(strand -> strand.wholeBlocks(
                                drawn.samples, runCase.problem().variables()))
                        .toList());
    }

    private void requireSaved(Drawn drawn) {
        List<String> files = drawn.strands.get(0).files();
        if (!files.isEmpty() && !writer.holds(files.get(files.size() - 1))) {
            throw new BadSetting(
                    "mc.save-samples",
                    "the executors wrote files that the driver cannot see. Give --out a URI on a file system that all machines share.");
        }
    }

    /** Milestones follow from the samples alone, so where a run stops does not depend on its waves. */
    private Drawn tested(Drawn drawn) {
        if (drawn.samples < drawn.milestone) {
            return drawn;
        }
        SumRows rows = new SumRows(runCase);
        double worst = runCase.sampled().stream()
                .filter(method -> method != Method.DBFE_RAW)
                .flatMapToDouble(method -> Arrays.stream(rows.meanErrors(drawn.tallies(runCase, method))))
                .max()
                .orElse(0);
        double excess = worst / runCase.sampling().tolerance();
        double growth = runCase.sampling().sampler() == Sampler.Kind.RANDOM
                ? Numbers.clamp(1.05 * excess * excess, 1.05, 100)
                : 2;
        return new Drawn(
                drawn.samples,
                excess <= 1 ? 0 : FIRST_MILESTONE * (long) Math.ceil(growth * drawn.samples / FIRST_MILESTONE),
                drawn.strands);
    }

    private List<Strand> wave(Broadcast<Message> plan, long first, long end) {
        JavaSparkContext context = session.cluster().context();
        long blocks = (end - first + Tally.BLOCK - 1) / Tally.BLOCK;
        int tasks = (int) Math.min(blocks, session.cluster().partitions());
        String staging = runCase.sampling().saveSamples() ? writer.staging().absolute() : "";
        SerializableConfiguration hadoop = new SerializableConfiguration(
                staging.isEmpty() ? new Configuration(false) : context.hadoopConfiguration());
        JavaPairRDD<Integer, Message> parts = context.parallelize(
                        new ArrayList<>(IntStream.range(0, tasks).boxed().toList()), tasks)
                .flatMapToPair(task -> {
                    long from = first + blocks * task / tasks * Tally.BLOCK;
                    long to = Math.min(end, first + blocks * (task + 1) / tasks * Tally.BLOCK);
                    Optional<Folder> folder = staging.isEmpty()
                            ? Optional.empty()
                            : Optional.of(Folder.at(new Location(staging), hadoop::value));
                    return Cores.confined(() ->
                                    new SamplingTask(plan.value().<SamplingTask.Plan>open()).run(from, to, folder))
                            .stream()
                            .map(strand -> new Tuple2<>(task, new Message(strand)))
                            .iterator();
                });
        int strands =
                runCase.sampled().size() * Tallies.chunksFor(runCase.shape().size());
        for (int groups = tasks; groups > COLLECTED; groups = (groups + FAN_IN - 1) / FAN_IN) {
            parts = mergeNeighbours(parts, strands, Math.min(tasks, strands * ((groups + FAN_IN - 1) / FAN_IN)));
        }
        return parts.values().collect().stream()
                .map(message -> message.<Strand>open())
                .toList();
    }

    /** One level of the tree: each strand's parts from {@link #FAN_IN} neighbouring tasks become one. */
    private static JavaPairRDD<Integer, Message> mergeNeighbours(
            JavaPairRDD<Integer, Message> parts, int strands, int partitions) {
        return parts.mapToPair(part -> new Tuple2<>(
                        part._1() / FAN_IN * strands + part._2().<Strand>open().index(), part._2()))
                .groupByKey(partitions)
                .mapToPair(group -> new Tuple2<>(
                        group._1() / strands,
                        new Message(
                                Strand.joined(StreamSupport.stream(group._2().spliterator(), false)
                                                .map(message -> message.<Strand>open()))
                                        .get(0))));
    }
}
