/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.net.InetAddresses;
import java.util.List;
import org.circuitpce.tools.client.Restconf;
import org.circuitpce.tools.simulator.Simulator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.By;

/** A circuit's life from the web view. */
@ExtendWith(SharedArchive.class)
class WebCircuitsIT {
    private static final String PCE = "data/circuit-pce:pce/";
    private static final String NAME = "Bank & Söhne/1";
    private static final String BY_ZURICH = "frankfurt-zurich,milan-zurich";
    private static final String BY_MUNICH = "frankfurt-munich,milan-munich";
    private static final String BY_PARIS = "frankfurt-paris,lyon-milan,lyon-paris";

    private final Archive archive;
    private final Restconf restconf;
    private final ExampleNetwork net;
    private final ExampleRouters routers;
    private final Browser page;

    WebCircuitsIT(Archive archive) throws Exception {
        this.archive = archive;
        restconf = archive.restconf;
        net = new ExampleNetwork(archive);
        net.deleteCircuits();
        page = new Browser("admin", Archive.PASSWORD, "");
        routers = new ExampleRouters(Simulator.ON_THIS_HOST, List.of(),
            List.of(InetAddresses.forString(net.prefix + 4), InetAddresses.forString(net.tail)));
    }

    @AfterEach
    void cleanUp() throws Exception {
        try (page; routers) {
            for (String entry : List.of("circuit=" + Restconf.key(NAME), "circuit=web-huge", "circuit=web-waits",
                    "circuit-pce-routing:maintenance=splicing")) {
                restconf.send("DELETE", PCE + entry, "");
            }
        }
    }

    private void order(String name, String leaves) throws Exception {
        net.put(PCE + "circuit=" + Restconf.key(name), "{'circuit':[{'name':'" + name + "','destination':'milan',"
            + leaves + "}]}");
    }

    private String stored() throws Exception {
        return restconf.send("GET", PCE + "circuit=" + Restconf.key(NAME) + "?content=config", "").body()
            .replaceAll("\\s", "");
    }

    private void confirm(String command, String says, String confirmation) {
        page.click("commands", command);
        page.awaitText("answer", says);
        page.click("answer", confirmation);
    }

    @Test
    void operatorOrdersEditsTearsDownRestoresAndDeletesACircuit() throws Exception {
        page.awaitText("totals", "2 sessions");
        page.driver.findElement(By.id("order")).click();
        page.type("order-name", NAME);
        page.clickNode("frankfurt");
        page.type("order-destination", "milano");
        page.click("commands", "Preview");
        page.awaitText("answer", "To: the network has no node milano; did you mean milan?");
        page.type("order-destination", "milan");
        page.type("order-bandwidth", "10T");
        page.choose("order-protection", "one-to-one");
        page.choose("order-hold", "permanent");
        page.click("commands", "Preview");
        page.awaitText("answer", "bandwidth", "Order it all the same");
        page.type("order-bandwidth", "10G");
        assertThat(page.text("answer")).as("the preview of another order").isEmpty();
        page.click("commands", "Preview");
        page.awaitText("answer", "10 Gbit/s from frankfurt to milan", "frankfurt › zurich › milan", "24047 24079");
        assertThat(List.of(page.drawn("working"), page.drawn("protect"))).containsExactly(BY_ZURICH, BY_PARIS);
        assertThat(stored()).contains("data-missing");
        page.screenshot("order");
        page.click("answer", "Order it");
        page.awaitText("details", "Circuit " + NAME, "Status\nup", "from milan up 24097 24074", " ms", "History");
        assertThat(stored()).contains("\"10000000000\"", "\"permanent\":true");

        page.click("commands", "Edit");
        page.type("order-bandwidth", "2.5G");
        page.click("commands", "Preview");
        page.awaitText("answer", "stays");
        restconf.change("PATCH", PCE + "circuit=" + Restconf.key(NAME),
            "{\"circuit\":[{\"name\":\"" + NAME + "\",\"max-delay\":90000}]}");
        page.click("answer", "Save it");
        page.awaitText("answer", "Somebody has changed");
        page.driver.navigate().refresh();
        page.type("order-bandwidth", "2.5G");
        confirm("Preview", "stays", "Save it");
        page.awaitText("summary", "2.5 Gbit/s", "90 ms");

        page.click("commands", "Edit");
        page.type("order-bandwidth", "9T");
        page.choose("order-disjointness", "node- and srlg");
        confirm("Preview", "ease bandwidth", "Save it all the same");
        page.awaitText("summary", "its edit is not applied", "2.5 Gbit/s", "link-disjoint");
        page.awaitText("details", "Ordered, and not applied", "9 Tbit/s", "node- and srlg-disjoint");
        page.awaitText("alarm", "1 edit not applied");
        page.click("commands", "Edit");
        page.type("order-bandwidth", "2.5G");
        page.choose("order-disjointness", "link");
        confirm("Preview", "stays", "Save it");

        confirm("Tear down", "This interrupts the service", "Cancel");
        assertThat(routers.paths().get(NAME + ".working")).noneMatch(String::isEmpty);
        confirm("Tear down", "4 LSPs", "Tear it down");
        page.awaitText("summary", "Status\ndown");
        page.awaitText("alarm", "1 circuit down");
        confirm("Restore", "4 LSPs would move", "Restore it");
        page.awaitText("summary", "Status\nup");
        confirm("Delete", "for good", "Delete it");
        page.awaitText("summary", "No circuit has this name now");
        await().until(() -> routers.notes("is removed").size() == 4);
    }

    @Test
    void nightShiftSeesTroubleFirstAndEmptiesALink() throws Exception {
        order(NAME, "'source':'frankfurt','color':1,'protection':'one-to-one','circuit-pce-routing:restoration':"
            + "{'wait-to-revert':1}");
        order("web-huge", "'source':'frankfurt','color':2,'bandwidth':'900000000000'");
        order("web-waits", "'source':'paris','color':3");
        page.awaitText("alarm", "1 circuit failed", "1 circuit pending");
        Browser.eventually(() -> assertThat(page.text("rows")).containsSubsequence("web-huge failed",
            "web-waits pending", NAME + " up"));
        page.awaitText("violation-list", "Circuit web-huge failed");
        page.type("search", "PARIS");
        page.awaitText("range", "1 to 1 of 1");
        assertThat(page.driver.getCurrentUrl()).endsWith("#/circuits?search=PARIS");

        page.type("place", "frankfurt-zurich");
        page.click("commands", "Put into maintenance");
        page.type("maintenance-name", "splicing");
        page.click("answer", "Begin");
        page.awaitText("answer", "2 LSPs would move", NAME + ".working would move to frankfurt › munich › milan");
        page.awaitDrawn("planned", "frankfurt-zurich");
        assertThat(routers.paths().get(NAME + ".working")).hasSize(1);
        page.screenshot("maintenance");
        page.click("answer", "Move them off");
        page.awaitText("details", "2 LSPs moved", "Displaced\n2 LSPs");
        confirm("End", "The old links of 2 LSPs are forgotten", "Cancel");
        confirm("Move back", "frankfurt › zurich › milan", "Move them back");
        page.awaitText("summary", "Displaced\n0 LSPs");
        confirm("End", "Nothing moves", "End it");
        page.awaitDrawn("planned", "");

        page.show("#/journal?of=" + Restconf.key(NAME) + "&circuit=" + Restconf.key(NAME));
        routers.selectPaths(net);
        page.awaitDrawn("active", BY_ZURICH);
        routers.selectPaths(net, 24047, 24074, 24045, 24054);
        net.setBestPathUp(false);
        restconf.setLinkUp("frankfurt-paris", false);
        page.awaitDrawn("active", BY_MUNICH);
        page.awaitDrawn("restoration", BY_MUNICH);
        page.awaitText("details", "Status\ndegraded", "Active path\nrestoration", "frankfurt › munich › milan");
        page.awaitText("rows", NAME + ".working", "frankfurt-zurich is down");
        page.screenshot("restoration");
    }

    @Test
    void viewerAsksAndIsOfferedNothingThatActs() throws Exception {
        order(NAME, "'source':'frankfurt','color':1");
        net.awaitState(PCE + "circuit=" + Restconf.key(NAME) + "/state", state -> state.toString().contains("\"up\""));
        net.put(PCE + "circuit-pce-routing:maintenance=splicing",
            "{'maintenance':[{'name':'splicing','link':['frankfurt-zurich']}]}");
        try (var viewer = new Browser("viewer", Restconf.password(archive.home.resolve("etc/viewer-password")),
                "#/circuits?circuit=" + Restconf.key(NAME))) {
            viewer.awaitText("details", "Status\nup", "from milan up 24097 24074");
            assertThat(List.of(viewer.text("access"), viewer.text("order"), viewer.text("commands")))
                .containsExactly("Read-only", "Preview a circuit", "Is there a better path?");
            for (String tab : List.of("LSPs", "Routers", "BGP peers", "Problems", "Journal", "Maintenance")) {
                viewer.click("tabs", tab);
                Browser.eventually(() -> assertThat(viewer.text("note")).doesNotContain("Loading"));
                assertThat(viewer.text("note")).as(tab).doesNotContain("cannot be shown");
            }
            viewer.click("rows", "splicing");
            viewer.click("commands", "What would move off?");
            viewer.awaitText("answer", "2 LSPs would move");
            assertThat(viewer.buttons("answer")).containsExactly("Close");
            viewer.type("place", "munich");
            viewer.awaitText("summary", "munich");
            assertThat(viewer.buttons("commands")).containsExactly("What if it fails?");
            assertThat(viewer.text("trouble")).isEmpty();
        }
    }
}
