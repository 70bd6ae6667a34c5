/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;
import org.circuitpce.tools.client.Restconf;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/** The web view in headless Chromium. Its screenshots stay in {@code target}. */
final class Browser implements AutoCloseable {
    static final String PAGE = "127.0.0.1:8181/circuit-pce/";

    final ChromeDriver driver;

    Browser(String user, String password, String view) {
        var program = onPath("chromedriver");
        var chromium = onPath("chromium");
        Programs.require(program.isPresent() && chromium.isPresent(), "chromium-driver");
        var options = new ChromeOptions().setBinary(chromium.orElseThrow()).addArguments("--headless", "--disable-gpu",
            "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
            "--disable-sync", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.*",
            "--window-size=1360,960");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        driver = new ChromeDriver(new ChromeDriverService.Builder().usingDriverExecutable(program.orElseThrow())
            .build(), options);
        driver.get("http://" + user + ":" + Restconf.key(password) + "@" + PAGE + view);
    }

    private static Optional<File> onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator)).map(folder -> new File(folder, program))
            .filter(File::canExecute).findFirst();
    }

    static void eventually(ThrowingRunnable check) {
        await().atMost(Duration.ofSeconds(30)).pollDelay(Duration.ZERO)
            .ignoreExceptionsInstanceOf(WebDriverException.class).untilAsserted(check);
    }

    /** As with an address that somebody has shared. */
    void show(String view) {
        driver.executeScript("location.hash = arguments[0]", view);
    }

    String text(String id) {
        return driver.findElement(By.id(id)).getText();
    }

    List<String> buttons(String within) {
        return driver.findElements(By.cssSelector("#" + within + " button")).stream().map(WebElement::getText).toList();
    }

    void awaitText(String id, String... parts) {
        eventually(() -> assertThat(text(id)).contains(parts));
    }

    void click(String within, String label) {
        eventually(() -> driver.findElement(By.xpath("//*[@id='" + within + "']//*[self::a or self::button[not("
            + "@disabled)]][.='" + label + "']")).click());
    }

    void type(String id, String text) {
        eventually(() -> driver.findElement(By.id(id)).clear());
        driver.findElement(By.id(id)).sendKeys(text);
    }

    void choose(String id, String value) {
        driver.findElement(By.cssSelector("#" + id + " option[value='" + value + "']")).click();
    }

    /** With the mouse, where the map has drawn it. */
    void clickNode(String node) {
        var at = (List<?>) driver.executeScript("const map = document.getElementById('map');"
            + "const {x, y} = map._cyreg.cy.$id('node ' + arguments[0]).renderedPosition();"
            + "return [x + map.getBoundingClientRect().x, y + map.getBoundingClientRect().y].map(Math.round)", node);
        new Actions(driver).moveToLocation(((Number) at.get(0)).intValue(), ((Number) at.get(1)).intValue()).click()
            .perform();
    }

    /** The spans that the map draws in this style. */
    Object drawn(String style) {
        return driver.executeScript("return document.getElementById('map')._cyreg.cy.edges('.' + arguments[0])"
            + ".map(edge => edge.data('name')).sort().join()", style);
    }

    void awaitDrawn(String style, String spans) {
        eventually(() -> assertThat(drawn(style)).isEqualTo(spans));
    }

    /** Whether all of it is in the window, and nothing lies over its middle. */
    boolean isInSight(String id) {
        return Boolean.TRUE.equals(driver.executeScript("const part = document.getElementById(arguments[0]);"
            + "const box = part.getBoundingClientRect();"
            + "return box.top >= 0 && box.bottom <= innerHeight && box.right <= innerWidth && box.height > 0"
            + " && part.contains(document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2))", id));
    }

    void resize(int width, int height) {
        driver.manage().window().setSize(new Dimension(width, height));
    }

    /**
     * For what the PCE cannot be made to do here.
     *
     * @param script the body of a function of {@code url}, {@code body} and the real {@code response}
     */
    void tamper(String script) {
        driver.executeScript("const real = window.realFetch ??= fetch;"
            + "window.fetch = async (url, options) => { const body = options.body ?? '';"
            + "const response = await real(url, options);" + script + "; return response; };");
    }

    void screenshot(String name) throws IOException {
        Files.write(Path.of("target", name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
    }

    @Override
    public void close() {
        try {
            assertThat(driver.manage().logs().get(LogType.BROWSER).getAll()).map(Object::toString)
                .noneMatch(line -> line.contains("Content Security Policy") || line.contains("Uncaught"));
        } finally {
            driver.quit();
        }
    }
}
