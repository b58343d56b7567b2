package org.shockuq.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

class ReportInBrowserTest {
    private static final String TITLE = "</script><script>document.title='run'</script><!-- {{data}} & <b>";
    private static final String CHARTS =
            "[...document.querySelectorAll('.plot')].map(plot => echarts.getInstanceByDom(plot))";

    @TempDir
    private Path folder;

    private static Optional<File> onPath(String... names) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(directory -> Arrays.stream(names).map(name -> new File(directory, name)))
                .filter(File::canExecute)
                .findFirst();
    }

    private ChromeDriver browser() {
        Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<File> driver = onPath("chromedriver");
        Assumptions.assumeTrue(
                System.getenv("CI") != null || (chromium.isPresent() && driver.isPresent()),
                "The report is not tested: install chromium and chromedriver.");
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.orElseThrow())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--window-size=1300,1000",
                        "--user-data-dir=" + folder.resolve("profile"));
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox");
        }
        options.setExperimentalOption("prefs", Map.of("download.default_directory", folder.toString()));
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
        return new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(driver.orElseThrow())
                        .build(),
                options);
    }

    @Test
    void theReportDrawsAndRespondsOfflineAndKeepsTextAsText() throws InterruptedException {
        ChromeDriver browser = browser();
        try {
            Shell.run(
                            "sod",
                            folder.resolve("run"),
                            "mc.samples=200",
                            "domain.cells=100",
                            "title=" + TITLE,
                            "output={quantiles=[0.99],thresholds=[0.3],probes=[0.7]}")
                    .succeeded();
            browser.get("about:blank");
            browser.manage().logs().get("performance");
            String page = folder.resolve("run/report.html").toUri().toString();
            browser.get(page);
            assertThat(browser.getTitle()).isEqualTo(TITLE);
            assertThat(browser.findElement(By.tagName("h1")).getText()).isEqualTo(TITLE);
            List<?> coloured = (List<?>)
                    browser.executeScript(
                            "return [...document.querySelectorAll('.plot canvas')].map(canvas => canvas.getContext('2d')"
                                    + ".getImageData(80, 40, canvas.width - 100, canvas.height - 120).data.filter((value, i, all) => i % 4 == 0 && all[i + 2] - value > 60).length > 50)");
            assertThat(coloured).hasSizeGreaterThan(14).allMatch(Boolean.TRUE::equals);
            useControls(browser);
            assertThat(browser.manage().logs().get("browser").getAll())
                    .filteredOn(entry -> !entry.getMessage().contains("willReadFrequently"))
                    .isEmpty();
            assertThat(browser.manage().logs().get("performance").getAll().stream()
                            .map(entry -> entry.getMessage())
                            .filter(message -> message.contains("Network.requestWillBeSent")))
                    .isNotEmpty()
                    .allMatch(message -> message.contains("\"url\":\"" + page) || message.contains("\"url\":\"data:"));
        } finally {
            browser.quit();
        }
    }

    private void useControls(ChromeDriver browser) throws InterruptedException {
        Function<String, String> first = part -> String.valueOf(
                browser.executeScript("return JSON.stringify(" + CHARTS + "[0].getOption()" + part + ")"));
        assertThat(first.apply(".title[0].text")).contains("rho at t = 0.2");
        browser.findElement(By.cssSelector("#time option")).click();
        browser.findElement(By.cssSelector("#variable option:last-child")).click();
        assertThat(first.apply(".title[0].text")).contains("energy at t = 0.14");
        browser.findElement(By.cssSelector("input[value=mc]")).click();
        browser.findElement(By.cssSelector("input[value=dbfe-raw]")).click();
        assertThat(first.apply(".series.map(series => series.name)"))
                .contains("dbfe-raw mean")
                .doesNotContain("mc mean");
        WebElement plot = browser.findElement(By.className("plot"));
        new Actions(browser)
                .moveToElement(plot)
                .pause(Duration.ofMillis(500))
                .moveToElement(plot, -100, -80)
                .clickAndHold()
                .moveByOffset(100, 60)
                .moveByOffset(100, 60)
                .release()
                .perform();
        String widestZoom = ".dataZoom.map(zoom => Math.round(zoom.end - zoom.start)).reduce((a, b) => Math.max(a, b))";
        assertThat(Integer.parseInt(first.apply(widestZoom))).isLessThan(60);
        new Actions(browser).doubleClick(plot).perform();
        assertThat(first.apply(widestZoom)).isEqualTo("100");
        new Actions(browser)
                .moveToElement(plot, plot.getSize().width / 2 - 13, 14 - plot.getSize().height / 2)
                .click()
                .perform();
        Path image = folder.resolve("Mean-and-90-band-of-energy-at-t-=-0.14.png");
        for (int wait = 0; wait < 300 && !Files.exists(image); wait++) {
            Thread.sleep(100);
        }
        assertThat(image).isNotEmptyFile();
    }

    @Test
    void mapsAreTrueToScaleAndFollowTheSliderAndTheCut() {
        ChromeDriver browser = browser();
        try {
            Shell.run(
                            "radial-dam-break",
                            folder.resolve("run"),
                            "mc.samples=8",
                            "domain={bottom=-0.5,top=2,cells=[40,20]}",
                            "time.outputs=[0, 0.5]",
                            "output.thresholds=[1.2]")
                    .succeeded();
            browser.get(folder.resolve("run/report.html").toUri().toString());
            Function<String, String> settled = script -> String.valueOf(
                    browser.executeAsyncScript("setTimeout(() => arguments[0](JSON.stringify(" + script + ")), 500)"));
            String maps = CHARTS.replace(".plot", ".map") + ".map(chart => chart.getOption())";
            assertThat(settled.apply(maps + ".map(map => map.title[0].text)"))
                    .contains(
                            "Mean of h at t = 0.5",
                            "Standard deviation of h",
                            "95% quantile of h",
                            "Chance that h > 1.2",
                            "Sample 2 of h");
            assertThat(settled.apply(
                            maps + ".every(map => Math.abs(map.grid[0].width / map.grid[0].height - 2) < 1e-9)"))
                    .isEqualTo("true");
            browser.findElement(By.id("time")).sendKeys(Keys.HOME);
            assertThat(settled.apply(maps + "[0].title[0].text")).contains("at t = 0\"");
            // The column stands at the origin: half way across, and a fifth of the way up.
            List<?> origin = (List<?>)
                    browser.executeScript(
                            "const map = document.querySelector('.map'); map.scrollIntoView({block: 'center'}); const box = map.getBoundingClientRect();"
                                    + "const at = echarts.getInstanceByDom(map).convertToPixel({gridIndex: 0}, [0.06, 0.06]); return [Math.round(box.left + at[0]), Math.round(box.top + at[1])]");
            new Actions(browser)
                    .moveToLocation(((Number) origin.get(0)).intValue(), ((Number) origin.get(1)).intValue())
                    .perform();
            assertThat(browser.findElement(By.className("readout")).getText())
                    .matches("x = 0.0625, y = 0.0625: (1.9|2).*");
            new Actions(browser).click().perform();
            browser.findElement(By.cssSelector("#cut option")).click();
            assertThat(settled.apply(CHARTS + "[0].getOption().title[0].text")).contains("along y = 0.0625 at t = 0");
            assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
        } finally {
            browser.quit();
        }
    }

    @Test
    void theReportStaysSmallOnAFineGrid() {
        Shell.run(
                        "burgers-ramp",
                        folder,
                        "mc.samples=32",
                        "domain.cells=10000",
                        "time.outputs=[0, 0.002]",
                        "methods=mc")
                .succeeded();
        assertThat(folder.resolve("report.html").toFile().length()).isLessThan(1_000_000);
    }
}
