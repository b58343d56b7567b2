package org.shockuq.output;

import java.util.List;
import java.util.stream.IntStream;
import org.shockuq.page.Atlas;
import org.shockuq.store.FieldFile;

/** realisations.nc: the {@link Realisations} of a plane, as maps. */
public final class RealisationMaps implements Output {
    @Override
    public void write(Findings findings, ResultWriter files) {
        FieldFile file = new FieldFile(findings.runCase, findings.run.layout(), findings.result);
        file.add(findings.samples().rows(Realisations.ROWS));
        files.stage(FieldFile.REALISATIONS, file);
    }

    @Override
    public List<Atlas.MapSource> maps(Maps maps) {
        return IntStream.range(0, (int) Math.min(
                        Realisations.DRAWN, maps.plots().run().summary().samples()))
                .boxed()
                .flatMap(maps::ofSample)
                .toList();
    }
}
