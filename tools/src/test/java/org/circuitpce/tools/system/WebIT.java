/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.net.InetAddresses;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.tools.client.Restconf;
import org.circuitpce.tools.feed.Feed;
import org.circuitpce.tools.feed.IsisNetwork;
import org.circuitpce.tools.input.LspGroups;
import org.circuitpce.tools.input.LspPlan;
import org.circuitpce.tools.input.LspStyle;
import org.circuitpce.tools.input.NetworkFile;
import org.circuitpce.tools.input.SetupKind;
import org.circuitpce.tools.simulator.Simulator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;

/** LSPs, routers and the map in the web view, and what the page does when it gets no good answer. */
@ExtendWith(SharedArchive.class)
class WebIT {
    private static final String BEST = "amsterdam-cologne,cologne-frankfurt,frankfurt-zurich,milan-zurich";
    private static final int BGP_PORT = 17_917;
    private static final String MARKUP = "web<img src=x onerror=\"document.title='owned'\"><b>&amp;";

    private final Archive archive;
    private final ExampleNetwork net;
    private final Browser page;
    private final ChromeDriver browser;

    WebIT(Archive archive) throws Exception {
        this.archive = archive;
        net = new ExampleNetwork(archive);
        page = new Browser("admin", Archive.PASSWORD, "#/lsps");
        browser = page.driver;
    }

    @AfterEach
    void quit() {
        page.close();
    }

    private ExampleRouters routers(String... names) throws IOException {
        return new ExampleRouters(Simulator.ON_THIS_HOST, Stream.of(names).map(name -> new LspPlan(name,
            InetAddresses.forString(net.head), InetAddresses.forString(net.tail), LspStyle.PERMANENT, 1_000_000,
            SetupKind.SR_MPLS, LspGroups.NONE)).toList(),
            List.of(InetAddresses.forString(net.prefix + 4), InetAddresses.forString(net.tail)));
    }

    @Test
    void operatorSearchesAsksWhatIfSeesTheViolationAndRecomputes() throws Exception {
        try (var routers = routers(Stream.concat(Stream.of(MARKUP), IntStream.range(100, 160).mapToObj(n -> "web-" + n))
                .toArray(String[]::new))) {
            page.type("search", "WEB");
            // A search begins at its first page, so it must have begun before the page is turned.
            await().until(() -> browser.getCurrentUrl().endsWith("search=WEB"));
            page.awaitText("range", "1 to 50 of 61");
            browser.findElement(By.id("next")).click();
            page.awaitText("rows", "web-159", MARKUP);
            browser.findElement(By.cssSelector("#rows tr:last-child")).click();
            page.awaitText("details", MARKUP, "It got its first path");
            assertThat(browser.findElements(By.cssSelector("img, b"))).isEmpty();
            assertThat(page.drawn("working")).isEqualTo(BEST);

            page.type("place", "frankfurt-zurich");
            page.click("details", "What if it fails?");
            page.awaitText("answer", "blocked", "Nothing was changed");
            page.screenshot("what-if");

            net.setBestPathUp(false);
            page.awaitText("alarm", "broken and blocked");
            page.awaitText("violation-list", "is down");
            await().until(() -> page.drawn("down").equals("frankfurt-zurich"));
            page.type("search", "web-100");
            page.click("rows", "web-100");
            page.awaitText("details", "because it has the permanent flag");
            page.click("details", "Recompute");
            page.click("answer", "Move it");
            page.awaitText("answer", "Moved to", "munich-milan");
            assertThat(routers.paths().get("web-100")).hasSize(2);
            assertThat(browser.getTitle()).isEqualTo("Circuit PCE");
        }
    }

    @Test
    void lspThatItsRouterLacksIsListedAndFollowedUntilItIsBack() throws Exception {
        var lsp = net.lsp(1, Wire.FORCE).named("web-lost").on(ExampleNetwork.BEST);
        try (var router = net.router(lsp)) {
            page.type("search", "web-lost");
            page.click("rows", "web-lost");
            page.awaitText("details", "PLSP-ID 1", "Recompute");
            router.send(lsp.removal(0));
            page.awaitText("details", "missing since", "which does not report it");
            assertThat(browser.findElement(By.id("details")).getText()).doesNotContain("Recompute");
            assertThat(page.drawn("working")).isEqualTo(BEST);
            page.awaitText("alarm", "broken");
            browser.findElement(By.cssSelector("#condition option[value=broken]")).click();
            page.awaitText("rows", "web-lost", "broken");
            page.screenshot("outage");

            router.send(lsp.plspId(2).report());
            page.awaitText("details", "PLSP-ID 2", "Recompute");
            page.awaitText("range", "None");

            router.send(lsp.plspId(2).removal(0));
            page.click("commands", "Forget");
            page.click("answer", "Forget it");
            page.awaitText("details", "It is forgotten", "no longer reports it");
        }
    }

    @Test
    void circuitsPathsAreDrawnApart() throws Exception {
        var circuit = "data/circuit-pce:pce/circuit=web-circuit";
        try (var routers = routers()) {
            archive.restconf.change("PUT", circuit, net.example("circuit.json").replace("bank-link", "web-circuit"));
            page.type("search", "web-circuit");
            page.click("rows", "web-circuit.protect");
            page.awaitText("details", "web-circuit, up");
            assertThat(page.drawn("working")).isEqualTo("frankfurt-zurich,milan-zurich");
            assertThat(page.drawn("protect")).isEqualTo("frankfurt-paris,lyon-milan,lyon-paris");
            assertThat(page.drawn("selected")).isEqualTo("frankfurt-paris,lyon-milan,lyon-paris");
            assertThat(page.text("legend")).containsSubsequence("working", "protect", "selected LSP");
            page.screenshot("circuit");

            page.resize(520, 800);
            page.click("rows", "web-circuit.working");
            page.awaitDrawn("selected", "frankfurt-zurich,milan-zurich");
            Browser.eventually(() -> assertThat(List.of("map", "summary")).allMatch(page::isInSight));
            page.screenshot("narrow");
            archive.restconf.change("DELETE", circuit, "");
            await().until(() -> routers.notes("is removed").size() == 4);
        }
    }

    @Test
    void routersGoByNameAndABadAnswerLeavesNothingToActOn() throws Exception {
        try (var routers = routers("named-1", "named-2")) {
            page.show("#/routers?search=amsterdam");
            page.awaitText("rows", "amsterdam " + net.head + " up");
            page.click("tabs", "LSPs");
            page.type("search", "Amsterdam");
            Browser.eventually(() -> assertThat(browser.getCurrentUrl()).contains("search=Amsterdam"));
            page.awaitText("rows", "named-1 up amsterdam milan", "named-2");
            page.click("rows", "named-1");
            page.awaitText("commands", "Recompute");
            browser.navigate().refresh();
            page.awaitText("summary", "named-1", "amsterdam › cologne");
            page.awaitText("range", "1 to 2 of 2");

            page.tamper("if (body.includes('named-2')) return new Response('', {status: 503})");
            page.click("rows", "named-2");
            page.awaitText("details", "RESTCONF answered 503");
            assertThat(page.text("details")).doesNotContain("named-1", "Recompute");
            assertThat(page.drawn("working")).isEqualTo("");

            page.tamper("""
                if (body.includes('Amsterdam')) {
                  const {total, lsp} = Object.values(await response.json())[0];
                  return Response.json({output: {total, lsp: lsp.slice(0, 1), 'circuit-pce-answers:cut-short': true}});
                }""");
            page.awaitText("note", "was cut short");
            browser.findElement(By.id("next")).click();
            page.awaitText("range", "2 to 2 of 2");

            page.tamper("throw new TypeError()");
            page.awaitText("trouble", "What is shown is from", "cannot be reached");
            assertThat(routers.paths().get("named-1")).hasSize(1);
        }
    }

    @Test
    void bgpPeerIsFollowedUntilItsTableIsStale() throws Exception {
        var peer = InetAddresses.forString(net.head);
        var file = Files.writeString(Path.of("target", "web-network.json"), net.example("network.json"));
        archive.restconf.change("PUT", Feed.SETTINGS, Feed.settings(peer, BGP_PORT, ""));
        try {
            page.click("tabs", "BGP peers");
            page.awaitText("rows", "amsterdam", "down", "awaited");
            var feed = new Feed(peer, List.of(new InetSocketAddress(InetAddress.getLoopbackAddress(), BGP_PORT)),
                Feed.USUAL_AS, new IsisNetwork(NetworkFile.read(file).network()).without(List.of()), news -> { });
            try (feed) {
                page.awaitText("rows", "established", "synchronised");
                page.type("place", "frankfurt-zurich");
                page.awaitText("more", "BGP-LS from amsterdam");
            }
            page.awaitText("rows", "stale");
            page.awaitText("legend", "told by a lost BGP peer");
            page.screenshot("bgp");
            page.click("tabs", "Problems");
            page.awaitText("rows", "amsterdam");
        } finally {
            archive.restconf.change("DELETE", Feed.SETTINGS, "");
        }
    }

    @Test
    void pageNeedsTheLoginAndAnotherSiteCannotUseIt() throws Exception {
        for (String path : List.of("", "metrics", "app/main.js")) {
            assertThat(new Restconf("http://" + Browser.PAGE, "admin").send("GET", path, "").statusCode())
                .isEqualTo(401);
        }
        var site = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        site.createContext("/", exchange -> {
            exchange.getResponseHeaders().set("Content-Type", "text/html");
            exchange.sendResponseHeaders(200, 0);
            exchange.close();
        });
        site.start();
        try (var routers = routers("victim")) {
            page.type("search", "victim");
            page.click("rows", "victim");
            page.awaitText("details", "It got its first path");
            // Another port of the same host, to which a browser sends cookies most readily.
            browser.get("http://127.0.0.1:" + site.getAddress().getPort());
            var input = "{\"input\":{\"pcc-id\":\"" + net.head + "\",\"plsp-id\":1}}";
            var rpc = Restconf.BASE + "operations/circuit-pce:tear-down-lsp";
            browser.executeAsyncScript("""
                const [url, input, done] = arguments;
                Promise.allSettled(['', 'text/plain', 'application/json', 'application/yang-data+json'].flatMap(type =>
                  ['cors', 'no-cors'].map(mode =>
                    fetch(url, {method: 'POST', mode, credentials: 'include', body: new Blob([input], {type})}))))
                  .then(() => done());""", rpc, input);
            assertThat(routers.paths().get("victim")).hasSize(1);
            assertThat(Programs.output("curl", "-s", "--noproxy", "*", "-u", "admin:" + Archive.PASSWORD, "-H",
                "Origin: http://example.org", "-H", "Content-Type:", "-d", input, rpc)).contains("access-denied");
        } finally {
            site.stop(0);
        }
    }
}
