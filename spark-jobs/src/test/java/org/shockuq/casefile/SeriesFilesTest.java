package org.shockuq.casefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every file here rises from 0 to 6 m³/s in ten minutes and falls to 3 in ten more, which brings 4500 m³. A bar ends a line. */
class SeriesFilesTest {
    private static final String BASIN = """
            define.flow.file = flow.csv, equation.name = shallow-water, time.end = 1200
            domain { left = 0, right = 4000, bottom = 0, top = 4000, cells = 4 }, initial { h = 0, hu = 0, hv = 0 }
            boundary { left = wall, right = wall, bottom = wall, top = wall }
            inflows.river { at = [1, 1], discharge = flow }, quantities.volume { of = h, space = integral }
            """;

    @TempDir
    private Path folder;

    private Cases with(String text) {
        Cases cases = new Cases(folder, BASIN);
        cases.write("flow.csv", text.replace("|", "\r\n"));
        return cases;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Time (mm:ss),flow|00:00,0|10:00,6|20:00,3",
                "hours,t,flow|0,0,0|0.2,600,6|0.3,1200,3",
                "t,flow,gate|0,3,shut|300,3,shut|300,4,open|1200,4,open",
                "t,flow|0,0|600,6|1200,3",
                "0,0|600,6|1200,3",
                "The river gauge|0 0|600 6|1200 3",
                "time [min],flow [m3/s]|0,0|10,6|20,3|4000,3",
                "Hours;Q|0;0|0,1666666666666666;6|0,3333333333333333;3",
                "time_s,flow_m3s|0,0|600,6|1200,3",
                "time_min,flow_in|0,0|10,6|20,3",
                "Elapsed time (s),Discharge (m³/s)|1200,3|600,6|0,0",
                "Flow time series|time,Q|min,m3/s|0,0|10,6|20,3",
                "Gauge location|x,1300|y,540|Date,2024-03-01||t,flow|0,0|600,6|1200,3",
                "t,flow|-60,-999|0,0|600,6|1200,3|1800,|2400,Ice",
                "time(s)     river flow(cumecs)|0\t0|600\t6|1200\t3",
                "time,flow|23:50,0|00:00,6|00:10,3",
                "time,flow|11:50 AM,0|12:00 PM,6|12:10 PM,3",
                "time,flow|2024-03-31T00:50:00+01:00,0|2024-03-31T01:00:00+01:00,6|2024-03-31T02:10:00+02:00,3",
                "Date,Time,Flow|29/02/2024,23:50,0|01/03/2024,00:00,6|01/03/2024,00:10,3",
                "Timestamp,Flow,Quality|3/1/24 6:00,0,good|3/1/24 6:10,6,good|3/1/24 6:20,3,fair",
                "Datum;Uhrzeit;Abfluss|01.03.2024;06:00;0|01.03.2024;06:10;6,0|01.03.2024;06:20;3",
                "01-Mar-2024 06:00,0|01-Mar-2024 06:10,6|01-Mar-2024 06:20,3",
                "datetime flow|2024-03-01 06:00 0|2024-03-01 06:10 6|2024-03-01 06:20 3",
                "# A service's notes|agency\tdatetime\tzone\tflow\tcode|5s\t20d\t6s\t14n\t10s|X\t2024-03-01 06:00\tEST\t0\tA|X\t2024-03-01 06:10\tEST\t6\tA|X\t2024-03-01 06:20\tEST\t3\tA"
            })
    void aHydrographBringsItsVolumeHoweverItWasSaved(String text) {
        assertThat(with(text).quantities("")[0]).isCloseTo(4500, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            value = {
                "t,flow (l/s)|0,0|600,6000|1200,3000~inflows.river.discharge = \"flow/1000\"",
                "t,flow_cfs|0,0|600,6|1200,3~define.flow.unit = \"m3/s\"",
                "t,flow|0,0|10,6|20,3~define.flow.time-unit = min",
                "time,flow|01/03/2024 05:00,9|01/03/2024 06:00,0|01/03/2024 06:10,6|01/03/2024 06:20,3~time.start = \"2024-03-01 06:00\"",
                "time,flow|2024-03-01T07:00+01,0|2024-03-01T07:10+01,6|2024-03-01T07:20+01,3~time.start = \"2024-03-01T06:00Z\"",
                "time,flow|03/01/2024 23:50,0|03/02/2024 00:00,6|03/02/2024 00:10,3~define.flow.dates = month-first",
                "t,flow|0,0|600,6|1200,3~inflows = null, boundary.top { discharge = flow }",
                "t,discharge|0,0|600,6|1200,3~inflows = null, boundary.top { file = flow.csv }"
            })
    void theCaseSaysWhatTheFileCannot(String text, String more) {
        assertThat(with(text).quantities(more)[0]).isCloseTo(4500, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            value = {
                "t,flow|0,0|1200,3||t,flow|0,1|1200,1~~line 6 starts again",
                "site,t,flow|A,0,0|B,0,1|A,1200,3|B,1200,1~~line 3 has the time '0' once more",
                "t,flow|0,4000|600,-999|1200,3~~line 3 holds '-999'",
                "t,flow|0,4|600,-9999.9|1200,3~~line 3",
                "time (min),flow~~has no column of times with values",
                "t,flow|0 s,4|1200 s,3~~has no column of times with values",
                "|~~is empty",
                "Date,Time,flow|2024-03-01,0000,1|2024-03-01,0100,1|2024-03-01,1200,1~~such as 0100",
                "time,flow|01/03/2024 07:00,1|04/03/2024 06:00,1~time.start = \"2024-03-01 06:00\"~day or the month",
                "t,flow|0,4|600,99999|1200,3~~line 3",
                "t,flow|0,4|600,|1200,3~~line 3 has no value",
                "t,flow [cfs]|0,4|1200,3~inflows.river.discharge = \"flow/200\"~0.0283168*flow",
                "t,flow|s,ML/d|0,4|1200,3~~'ML/d'",
                "t [weeks],flow|0,4|1200,3~~time-unit",
                "time,flow|03/01/2024 23:50,0|03/02/2024 00:10,3~~day-first or month-first",
                "time,flow|06:00,0|06:61,3|07:00,1~~line 3",
                "time,flow|06:00,0|06:10,3~~ends at t = 600",
                "time,flow|06:00,0|07:00,3~define.other.file = other.csv~time.start: is missing",
                "t,flow|0,4|1200,3~time.start = \"2024-03-01\"~no effect",
                "time,flow|06:00,0|07:00,3~time.start = \"01/03/2024\"~could be two"
            })
    void whatCouldBeMisreadIsRefusedWithItsCause(String text, String more, String cause) {
        Cases cases = with(text);
        cases.write("other.csv", "time,flow\n05:00,0\n07:00,3\n");
        cases.assertRefused(Objects.requireNonNullElse(more, ""), cause);
    }

    @Test
    void aMeasurementMayHaveGapsAndNeedNotSpanTheRun() {
        Cases cases = with("t,flow|0,0|1200,3");
        cases.write("seen.csv", "t,level (cm)\n200,10\n400,30\n600,-999\n800,50\n900,70\n");
        String seen =
                "define.seen.file = seen.csv, quantities.a { of = h, at = [1, 1], every = 150, observed = \"seen/100\" }, quantities.b { of = h, at = [1, 1], time = max, observed = \"0.01*seen\" }";
        List<Observations> observations = cases.read(seen).runCase().observations();
        double none = Double.NaN;
        assertThat(observations.get(0).values())
                .containsExactly(new double[] {none, none, 0.2, none, none, none, 0.7, none, none}, within(1e-15));
        assertThat(observations.get(1).values()).containsExactly(new double[] {0.7}, within(1e-15));
        cases.assertRefused(seen + ", quantities.a.observed = seen", "'cm'", "quantities.a.observed");
    }

    @Test
    void aFolderOfTheUsersIsNotTakenForARunsOwn() throws IOException {
        Files.createDirectory(folder.resolve("case-data"));
        Cases cases = with("");
        cases.write("case-data/flow.csv", "time (min),flow\n0,0\n10,6\n20,3\n2000,3");
        assertThat(cases.quantities("define.flow.file = \"case-data/flow.csv\"")[0])
                .isCloseTo(4500, within(1e-6));
    }
}
