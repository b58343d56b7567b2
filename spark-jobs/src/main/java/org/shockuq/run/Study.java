package org.shockuq.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.shockuq.math.BadSetting;
import org.shockuq.run.cost.Workload;
import org.shockuq.run.method.Plan;
import org.shockuq.store.Folder;
import org.shockuq.store.MethodFailure;
import org.shockuq.store.RunFolder;
import org.shockuq.store.Summary;

/**
 * Several runs in subfolders of one folder, sharing one Spark application.
 *
 * @param members the runs, in order
 */
public record Study(Folder folder, List<Member> members) {
    /** One run, and the name of its subfolder under runs/. */
    public record Member(String name, Plan plan) {}

    /**
     * How a run ended.
     *
     * @param member without the methods that failed
     * @param failure why it lacks some or all of its results, or empty
     */
    public record MemberRun(Member member, Optional<RunFolder> run, String failure) {}

    public Folder folderOf(Member member) {
        return folder.child("runs/" + member.name);
    }

    /** Runs them all, once every one has been checked. A run that blows up does not stop the others. */
    public List<MemberRun> run(Session session) {
        if (folder.exists(Summary.FILE)) {
            throw new BadSetting("--out", folder.location().text() + " holds a single run. Choose another folder.");
        }
        for (Member member : members) {
            Workload.of(member.plan).on(member.plan, session.cluster());
            if (!session.force() && folderOf(member).exists(Summary.FILE)) {
                // Claiming a folder refuses one that holds another case.
                session.claiming(member.plan, folderOf(member), false, writer -> writer);
            }
        }
        List<MemberRun> outcomes = new ArrayList<>();
        for (Member member : members) {
            session.progress().say("run " + (outcomes.size() + 1) + " of " + members.size() + ": " + member.name);
            try {
                RunFolder run = Run.execute(session, member.plan, folderOf(member));
                run.summary()
                        .failed()
                        .values()
                        .forEach(failure -> session.progress().say("error: " + failure));
                outcomes.add(new MemberRun(
                        new Member(
                                member.name,
                                session.catalogue()
                                        .without(
                                                member.plan,
                                                run.summary().failed().keySet())),
                        Optional.of(run),
                        String.join(" ", run.summary().failed().values())));
            } catch (MethodFailure failure) {
                session.progress().say("error: " + failure.getMessage());
                outcomes.add(new MemberRun(member, Optional.empty(), String.valueOf(failure.getMessage())));
            }
        }
        return outcomes;
    }
}
