package org.shockuq.launcher;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.spark.launcher.SubmitSettings;
import org.shockuq.math.BadSetting;

/** The user's arguments, parted into those for spark-submit and those for the application. */
record LaunchArguments(List<String> spark, List<String> application) {
    /** Options of spark-submit that the application answers, or refuses. */
    private static final Set<String> KEPT =
            Set.of("--help", "-h", "--version", "--usage-error", "--class", "--kill", "--status", "--remote");

    private static final Set<String> HELP = Set.of("--help", "-h", "--version", "-V");
    private static final Set<String> ON_SPARK = Set.of("run", "sweep", "paper");

    static LaunchArguments of(List<String> words) {
        LaunchArguments parted = new LaunchArguments(new ArrayList<>(), new ArrayList<>());
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            String name = word.startsWith("--") && word.contains("=") ? word.substring(0, word.indexOf('=')) : word;
            if (KEPT.contains(name) || !(SubmitSettings.takesValue(name) || SubmitSettings.isSwitch(word))) {
                parted.application.add(word);
            } else if (SubmitSettings.isSwitch(word)) {
                parted.spark.add(word);
            } else if (name.equals(word) && !rest.hasNext()) {
                throw new BadSetting(name, "needs a value.");
            } else {
                parted.spark.addAll(List.of(name, name.equals(word) ? rest.next() : word.substring(name.length() + 1)));
            }
        }
        return parted;
    }

    String command() {
        return application.isEmpty() ? "" : application.get(0);
    }

    boolean asksForHelp() {
        return application.isEmpty() || application.stream().anyMatch(HELP::contains);
    }

    /** Whether the command runs jobs. */
    boolean startsSpark() {
        return ON_SPARK.contains(command()) && !asksForHelp();
    }
}
