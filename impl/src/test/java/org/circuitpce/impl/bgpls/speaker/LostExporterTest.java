/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.bgpls.speaker.NetRoutes.reflect;
import static org.circuitpce.impl.bgpls.speaker.NetRoutes.withdraw;

import com.google.common.collect.Maps;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Bgp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A reflector passes on two level-1 areas of one instance: the diamond, and the routers 6 to 8 in a row. */
class LostExporterTest {
    private static final Bgp.Scope L1 = Bgp.Scope.LEVEL_1;
    private static final String FIRST = "192.0.2.11";
    private static final String SECOND = "192.0.2.12";
    private static final String OF_ROW = "192.0.2.16";
    private static final String LINK = "r3:r4@10.3.4.1";

    private final Net net = Net.diamond().join(6, 7, 10).join(7, 8, 10);
    private final NetRoutes routes = new NetRoutes(net);
    private final FedGraph feed = new FedGraph(2);
    private final Map<String, String> diamond = among(node -> node <= 5);
    private final Map<String, String> row = among(node -> node > 5);

    LostExporterTest() {
        feed.tell(0, reflect(FIRST, diamond) + reflect(OF_ROW, row));
    }

    private Map<String, String> among(IntPredicate nodes) {
        return routes.of(L1, nodes);
    }

    /** The routes of the diamond that these routers originate, with their links to any other. */
    private Map<String, String> originatedBy(int... nodes) {
        return Maps.filterKeys(diamond, nlri -> IntStream.of(nodes).anyMatch(node ->
            nlri.startsWith(L1.node(node).substring(8), 8)));
    }

    private static Map<String, String> without(Map<String, String> all, Map<String, String> some) {
        return Maps.filterKeys(all, nlri -> !some.containsKey(nlri));
    }

    private Map<String, String> bothWays(int one, int other) {
        return Maps.filterKeys(among(node -> node == one || node == other), nlri -> nlri.startsWith("0002"));
    }

    private void quietTime() {
        feed.peer(0).say(Bgp.KEEPALIVE).pass(BgpSettings.Intake.DEFAULT.quietTime());
        feed.update();
    }

    private Optional<String> problem() {
        return feed.peer(0).peer.problem();
    }

    private boolean isStale(String link) {
        return feed.provenanceOfLink(link).learnedFrom().stale();
    }

    private void expectNoFailure() {
        feed.listener = topology -> assertThat(feed.linksInService()).hasSize(16);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void areaIsStaleThoughAnotherSharesItsLevelAndInstance(boolean atOnce) {
        expectNoFailure();
        if (atOnce) {
            feed.say(0, Bgp.withdraw(String.join("", diamond.keySet())));
        } else {
            diamond.keySet().forEach(nlri -> feed.peer(0).say(Bgp.withdraw(nlri)).pass(Duration.ofMillis(30)));
        }
        quietTime();

        assertThat(isStale(LINK)).isTrue();
        assertThat(isStale("r6:r7@10.6.7.1")).isFalse();
        assertThat(problem().orElseThrow()).contains("stale", "level-1", FIRST);
        assertThat(feed.peer(0).peer.status().table()).isEqualTo(PeerStatus.Table.STALE);
    }

    @Test
    void failureInTheOtherAreaCountsInTheSameBurst() {
        feed.say(0, withdraw(bothWays(6, 7)) + withdraw(diamond));

        assertThat(feed.linksInService()).hasSize(14).doesNotContain("r6:r7@10.6.7.1");
    }

    @ParameterizedTest
    @ValueSource(strings = {FIRST, SECOND, OF_ROW})
    void exporterThatBringsTheAreaBackIsUsedOnceItIsQuiet(String exporter) {
        feed.say(0, withdraw(diamond));
        feed.say(0, reflect(exporter, among(node -> node == 1)));
        quietTime();
        feed.say(0, reflect(exporter, among(node -> node <= 2)));
        assertThat(feed.linksInService()).hasSize(16);

        feed.say(0, reflect(exporter, among(node -> node <= 2 || node == 5)));
        quietTime();
        assertThat(feed.linksInService()).hasSize(8).doesNotContain(LINK);
        assertThat(feed.node("r3").up()).isFalse();
        assertThat(isStale("r1:r2@10.1.2.1")).isFalse();
        assertThat(problem()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"before", "replaced first", "replaced last", "after"})
    void restIsStaleWhereASecondExporterCoversAPart(String when) {
        var part = originatedBy(1, 2);
        var rest = withdraw(without(diamond, part));
        expectNoFailure();
        switch (when) {
            case "before" -> {
                feed.say(0, reflect(SECOND, part));
                quietTime();
                feed.say(0, rest);
            }
            case "replaced first" -> feed.say(0, reflect(SECOND, part) + rest);
            case "replaced last" -> feed.say(0, rest + reflect(SECOND, part));
            default -> feed.say(0, withdraw(diamond) + reflect(SECOND, part));
        }
        quietTime();
        assertThat(isStale(LINK)).isTrue();
        assertThat(isStale("r1:r3@10.1.3.1")).isFalse();
        assertThat(problem().orElseThrow()).contains(FIRST);

        feed.listener = topology -> { };
        feed.say(0, withdraw(bothWays(1, 2)));
        assertThat(feed.linksInService()).hasSize(14);
    }

    @Test
    void exporterThatFailsAsARouterIsDownAtOnceIfAnotherTakesOver() {
        var left = among(node -> node <= 5 && node != 3);
        feed.say(0, withdraw(without(diamond, left)) + reflect(SECOND, left));

        assertThat(feed.linksInService()).hasSize(12);
        assertThat(feed.node("r3").up()).isFalse();
        assertThat(problem()).isEmpty();
    }

    @Test
    void failedLinkCountsThoughItWasAllThatItsExporterHad() {
        feed.say(0, reflect(SECOND, bothWays(3, 4)));
        quietTime();
        feed.say(0, withdraw(bothWays(3, 4)));

        assertThat(feed.linksInService()).hasSize(14).doesNotContain(LINK);
        assertThat(problem()).isEmpty();
    }

    @Test
    void failureCountsThoughTheReflectorTriesTheOtherExportersCopyFirst() {
        var failed = without(diamond, among(node -> node <= 2 || node == 5));
        feed.say(0, reflect(SECOND, failed));
        feed.say(0, withdraw(failed));

        assertThat(feed.linksInService()).hasSize(8).doesNotContain(LINK);
        assertThat(problem()).isEmpty();
    }

    @Test
    void routerThatExportsOnlyItselfIsStaleUntilItsNeighboursWithdrawTheirLinks() {
        feed.say(0, reflect(SECOND, originatedBy(3)));
        quietTime();
        feed.say(0, withdraw(originatedBy(3)));
        assertThat(feed.linksInService()).hasSize(16);

        feed.say(0, withdraw(bothWays(1, 3)) + withdraw(bothWays(3, 4)));
        assertThat(feed.node("r3").up()).isFalse();
        assertThat(problem()).isEmpty();
    }

    @Test
    void smallAreaHasFailedIfItsExporterStays() {
        feed.say(0, withdraw(without(row, among(node -> node == 6))));

        assertThat(feed.linksInService()).hasSize(12);
        assertThat(problem()).isEmpty();
    }

    @Test
    void exporterThatReturnsSweepsNothingOfAnother() {
        expectNoFailure();
        feed.say(0, withdraw(diamond) + withdraw(row));
        feed.say(0, reflect(OF_ROW, row));
        quietTime();

        assertThat(isStale(LINK)).isTrue();
        assertThat(isStale("r6:r7@10.6.7.1")).isFalse();
    }

    @Test
    void onlyExporterIsLostWhenItKnowsNoRouterButItself() {
        feed.say(0, withdraw(row));
        expectNoFailure();
        feed.say(0, withdraw(without(diamond, originatedBy(1))));
        quietTime();
        assertThat(isStale("r1:r2@10.1.2.1")).isTrue();

        feed.say(0, reflect(FIRST, without(diamond, originatedBy(1))));
        quietTime();
        assertThat(isStale("r1:r2@10.1.2.1")).isFalse();
        assertThat(problem().orElseThrow()).contains(OF_ROW);
    }

    @Test
    void staleRoutesHaveTheLimitOfLiveOnes() {
        feed.peer(0).intake = new BgpSettings.Intake(Duration.ofSeconds(10), Duration.ofMinutes(2), Duration.ZERO,
            diamond.size(), 1000);
        assertThat(feed.peer(0).say(withdraw(diamond)).isOpen()).isTrue();
        assertThat(feed.peer(0).say(withdraw(row)).isOpen()).isFalse();
        feed.update();

        assertThat(feed.linksInService()).hasSize(16);
    }

    @Test
    void areaOfALateExporterIsUsedWholeThoughAnotherSharesItsLevel() {
        feed.restart();
        feed.tell(0, reflect(OF_ROW, row));
        feed.say(0, reflect(FIRST, among(node -> node <= 2)));
        assertThat(feed.topology().nodes()).hasSize(3);

        feed.say(0, reflect(FIRST, diamond));
        quietTime();
        assertThat(feed.linksInService()).hasSize(16);
    }

    @Test
    void staleLinkThatAnotherPeerHasWithdrawnStaysDownWhenAnotherExporterComes() {
        feed.tell(0, reflect(FIRST, diamond) + reflect(OF_ROW, routes.of(Bgp.Scope.ospf(1), node -> node > 5)));
        feed.tell(1, NetRoutes.announce(routes.of(Bgp.Scope.LEVEL_2, node -> node <= 5)));
        feed.say(0, withdraw(diamond));
        feed.say(1, routes.cut(3, 4));
        assertThat(feed.linksInService()).doesNotContain(LINK);

        feed.say(0, reflect(SECOND, new NetRoutes(new Net().join(9, 10, 1)).of(Bgp.Scope.ospf(2), node -> true)));
        quietTime();
        assertThat(feed.linksInService()).contains("r9:r10@10.9.10.1").doesNotContain(LINK);
    }
}
